/** The pages' only script: tooltips, and unfolding what a link points to. They can be read without it. */
export const SCRIPT = `
const tip = document.getElementById("tooltip");
function show({ target, clientX, clientY }) {
  const text = target.closest(".role-mark > [aria-label]")?.getAttribute("aria-label");
  tip.hidden = !text;
  if (!text) return;
  tip.textContent = text;
  tip.style.left = "0";
  tip.style.left = Math.max(4, Math.min(clientX + 12, innerWidth - tip.offsetWidth - 20)) + "px";
  tip.style.top = Math.max(4, clientY - tip.offsetHeight - 10) + "px";
}
function unfold() {
  const part = document.getElementById(location.hash.slice(1));
  if (part?.tagName === "DETAILS") part.open = true;
}
document.body.addEventListener("pointermove", show);
document.body.addEventListener("click", show);
addEventListener("hashchange", unfold);
unfold();
`;

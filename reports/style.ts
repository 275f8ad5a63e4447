/** The report's style sheet. It is inline, so that the page works alone and offline. */
export const STYLE = `
:root { --pass: #00694b; --fail: #b3261e; --inconclusive: #8a5a00; --measured: #005a8c; --line: #dcdfe3; }
* { box-sizing: border-box; }
body { font: 15px/1.5 system-ui, sans-serif; color: #1c1f23; background: white; max-width: 72rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; }
h1 { font-size: 1.6rem; margin: 0 0 .25rem; }
h2 { font-size: 1.2rem; margin: 2.2rem 0 .3rem; }
p { margin: .4rem 0; }
a { color: var(--measured); }
code { font: 13px ui-monospace, monospace; overflow-wrap: anywhere; }
.quiet { color: #59616b; font-size: .9rem; }
.headline { font-size: 1.15rem; font-weight: 600; border-left: 5px solid; padding: .4rem .8rem; margin: .8rem 0; background: #f6f7f9; }
.pass { color: var(--pass); } .fail { color: var(--fail); }
.inconclusive { color: var(--inconclusive); } .measured { color: var(--measured); }
details { border-top: 1px solid var(--line); }
summary { cursor: pointer; padding: .45rem 0; display: grid; grid-template-columns: 1rem 6.5rem 17rem 1fr 7rem; gap: 0 .6rem; align-items: baseline; }
summary::before { content: "▸"; color: #59616b; }
details[open] > summary::before { content: "▾"; }
summary:hover { background: #f6f7f9; }
.body { padding: 0 0 1.2rem 1.6rem; overflow-wrap: anywhere; }
.claim { color: #59616b; font-style: italic; text-align: right; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .15rem 1rem; font-size: .9rem; }
dt { color: #59616b; } dd { margin: 0; }
.scroll { overflow-x: auto; margin: .7rem 0; }
table { border-collapse: collapse; font-size: .88rem; font-variant-numeric: tabular-nums; }
caption { text-align: left; color: #59616b; padding-bottom: .2rem; }
th, td { padding: .15rem .7rem; text-align: right; white-space: nowrap; }
th { border-bottom: 1px solid #1c1f23; font-weight: 600; }
tr:nth-child(even) td { background: #f6f7f9; }
.text { text-align: left; }
.charts { display: flex; flex-wrap: wrap; gap: 1rem 2rem; margin: .8rem 0; }
figure { margin: 0; max-width: 100%; }
figure svg { max-width: 100%; height: auto; }
@media (max-width: 50rem) {
  summary { grid-template-columns: 1rem 6.5rem 1fr; }
  summary > :nth-child(n+3) { grid-column: 2 / -1; text-align: left; }
  .body { padding-left: 0; }
}
`;

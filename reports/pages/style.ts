/** The report's style sheet. It is inline, so that a page works alone and offline. */
export const STYLE = `
:root { --good: #00694b; --bad: #b3261e; --doubt: #8a5a00; --link: #005a8c; --quiet: #59616b; --line: #dcdfe3; --tint: #f5f6f8; }
* { box-sizing: border-box; }
body { font: 15px/1.5 system-ui, sans-serif; color: #1c1f23; background: white; margin: 0; overflow-wrap: anywhere; }
header, main, footer { max-width: 68rem; margin: 0 auto; padding: 0 1rem; }
header { display: flex; gap: 1.2rem; align-items: baseline; padding-block: .7rem; border-bottom: 1px solid var(--line); }
.brand { font-weight: 700; color: inherit; text-decoration: none; white-space: nowrap; }
nav { display: flex; flex-wrap: wrap; gap: .1rem 1rem; font-size: .88rem; min-width: 0; }
nav a { text-decoration: none; white-space: nowrap; }
nav a[aria-current] { color: inherit; font-weight: 600; }
footer { margin-top: 3rem; padding-block: 1rem 2rem; border-top: 1px solid var(--line); color: var(--quiet); font-size: .82rem; }
h1 { font-size: 1.55rem; line-height: 1.25; margin: 1.3rem 0 .4rem; }
h2 { font-size: 1.2rem; margin: 2rem 0 .4rem; }
h3 { font-size: 1.02rem; margin: 0 0 .3rem; }
p, ul { margin: .4rem 0; max-width: 54rem; }
a { color: var(--link); }
code { font: .84rem ui-monospace, monospace; }
section { border-top: 1px solid var(--line); padding: 1rem 0; }
.lead, .quiet, .caption, .files, figcaption, dt { color: var(--quiet); }
.quiet, .caption { font-size: .88rem; }
.files, figcaption { font-size: .76rem; margin: .15rem 0 0; }
.reason, .headline { white-space: pre-line; }
.links a { margin-right: .8rem; font-size: .88rem; }
.headline { font-size: 1.1rem; font-weight: 600; border-left: 5px solid; padding: .5rem .8rem; margin: .8rem 0; background: var(--tint); max-width: none; }
.again { margin-top: .8rem; } .again::before { content: "Run it again: "; color: var(--quiet); font-size: .88rem; }
.command { background: var(--tint); padding: .1rem .35rem; border-radius: 3px; user-select: all; }
.badge { font-size: .76rem; font-weight: 600; border: 1px solid; border-radius: 1rem; padding: 0 .5rem; white-space: nowrap; vertical-align: .08rem; justify-self: start; }
.pass, .reproduced { color: var(--good); }
.fail, .refuted, .vanished, .lost-order, .grown-error, .changed-verdict { color: var(--bad); }
.inconclusive, .differs { color: var(--doubt); }
.measured, .bettered { color: var(--link); }
.not-checkable { color: var(--quiet); }
summary { cursor: pointer; }
.more { margin: .5rem 0; } .more > summary { color: var(--link); font-size: .88rem; }
.check { border-top: 1px solid var(--line); }
.check > summary { padding: .45rem 0; display: grid; grid-template-columns: .8rem 6rem 19rem 1fr; gap: 0 .6rem; align-items: baseline; }
.check > summary::before { content: "▸"; color: var(--quiet); }
.check[open] > summary::before { content: "▾"; }
.check > summary:hover { background: var(--tint); }
.body { padding: 0 0 1.2rem 1.4rem; }
dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: .15rem 1rem; font-size: .9rem; }
dt { overflow-wrap: normal; } dd { margin: 0; }
.key dd { color: var(--quiet); }
.equations { margin: 1rem 0; }
.equation { overflow-x: auto; overflow-y: hidden; padding: .4rem 0 .4rem 1.5rem; line-height: 2.2; position: relative; }
.tables { display: flex; flex-wrap: wrap; gap: 0 2.5rem; }
.table { margin: .9rem 0; max-width: 100%; }
.scroll { overflow: auto; width: fit-content; max-width: 100%; }
.long { max-height: 32rem; }
table { border-collapse: collapse; font-size: .86rem; font-variant-numeric: tabular-nums; border-block: 1.5px solid #1c1f23; overflow-wrap: normal; }
th, td { padding: .18rem .65rem; text-align: right; white-space: nowrap; vertical-align: top; }
th { font-weight: 600; position: sticky; top: 0; background: white; box-shadow: inset 0 -1px #1c1f23; }
tbody tr:nth-child(even) { background: var(--tint); }
.text { text-align: left; }
.prose { white-space: normal; min-width: 15rem; }
.overview { font-size: .92rem; margin-top: .6rem; } .overview td, .overview th { padding-block: .3rem; }
.wide { white-space: normal; }
.charts { display: flex; flex-wrap: wrap; gap: 1.2rem 2.5rem; margin: 1rem 0; }
figure { margin: 0; max-width: 100%; overflow-x: auto; }
figure > svg { max-width: 100%; height: auto; display: block; }
#tooltip { position: fixed; max-width: min(22rem, 90vw); padding: .3rem .5rem; font-size: .8rem; color: white; background: #1c1f23; border-radius: 4px; pointer-events: none; }
@media (max-width: 50rem) {
  nav { flex-wrap: nowrap; overflow-x: auto; padding-bottom: .3rem; }
  .check > summary { grid-template-columns: .8rem auto 1fr; }
  .check > summary > :last-child { grid-column: 2 / -1; }
  .body, .equation { padding-left: 0; }
  .overview .wide { display: none; }
  figure > svg { min-width: var(--least, 0); }
}
@media print { nav, .files, figcaption { display: none; } .long { max-height: none; } figure, section { break-inside: avoid; } }
`;

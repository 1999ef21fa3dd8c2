// The page's style and script. Without the script it can still be read, only not filtered.

export const STYLE: string = `
:root { color-scheme: light dark; --page: #fff; --ink: #1c2128; --faint: #59636e; --rule: #d1d9e0; --panel: #f6f8fa;
  --bad: #b3261e; --mark: #ffe9a8; --link: #0b5cc4; }
@media (prefers-color-scheme: dark) {
  :root { --page: #12161c; --ink: #e3e8ee; --faint: #9ba6b2; --rule: #39424d; --panel: #1a2029;
    --bad: #ff9b91; --mark: #5a4510; --link: #7db7ff; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0 auto; padding: 1.5rem; max-width: 96rem; background: var(--page); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.4rem; margin: 0 0 .5rem; }
h2 { font-size: 1.15rem; margin: 1rem 0 .5rem; }
h3 { font-size: 1rem; margin: 1.25rem 0 .4rem; }
h4 { font-size: .85rem; margin: .75rem 0 .25rem; color: var(--faint); }
a { color: var(--link); }
:focus-visible { outline: 2px solid var(--link); outline-offset: 1px; }
.notes { margin: 0; padding: 0; list-style: none; color: var(--faint); font-size: .9rem; }
.change, .check { color: var(--bad); font-weight: 600; }
main { display: flex; flex-wrap: wrap; gap: 0 2rem; align-items: flex-start; }
#causes { flex: 1 1 40rem; min-width: 0; }
#families { max-width: 100%; overflow-x: auto; }
table { border-collapse: collapse; font-size: .8rem; font-variant-numeric: tabular-nums; white-space: nowrap; }
caption { caption-side: bottom; text-align: left; color: var(--faint); padding-top: .4rem; white-space: normal; }
th, td { padding: .1rem .35rem; text-align: right; border-bottom: 1px solid var(--rule); }
th:first-child { text-align: left; }
tbody th { font-weight: 400; }
td button { min-width: 1.8rem; padding: 0 .3rem; border: 1px solid var(--bad); border-radius: 4px; background: none;
  color: var(--bad); font: inherit; font-weight: 600; cursor: pointer; }
.filter { display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: center; }
::placeholder { color: var(--faint); }
input, select { padding: .25rem .4rem; font: inherit; }
.cause { margin: .3rem 0; border: 1px solid var(--rule); border-radius: 6px; }
.cause > summary { padding: .4rem .6rem; }
summary { cursor: pointer; }
.cause > div { padding: 0 .75rem .75rem; }
.about { color: var(--faint); font-size: .85rem; }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); gap: 0 .75rem; }
.sides > div { min-width: 0; }
pre, code { font: 12.5px/1.45 ui-monospace, monospace; }
pre { position: relative; margin: .25rem 0; padding: .5rem; max-height: 22rem; overflow: auto; border-radius: 4px;
  background: var(--panel); }
.line { display: block; width: max-content; min-width: 100%; }
.line::before { content: attr(data-number); display: inline-block; width: 5ch; margin-right: 1ch; text-align: right;
  color: var(--faint); }
mark { background: var(--mark); color: inherit; }
mark.line::before { content: '> ' attr(data-number); color: inherit; }
`;

export const SCRIPT: string = `
const [words, check, family, shown] = ['words', 'check', 'family', 'shown'].map((id) => document.getElementById(id));
const causes = [...document.querySelectorAll('.cause')];

function matches(cause) {
  const text = [...cause.querySelectorAll('summary, li')].map((each) => each.textContent).join(' ').toLowerCase();
  return (
    words.value.toLowerCase().split(/\\s+/).every((word) => text.includes(word)) &&
    (check.value === '' || cause.dataset.check === check.value) &&
    (family.value === '' || cause.dataset.families.split(' ').includes(family.value))
  );
}

function filter() {
  for (const cause of causes) cause.hidden = !matches(cause);
  for (const section of document.querySelectorAll('.severity'))
    section.hidden = !section.querySelector('.cause:not([hidden])');
  shown.textContent = causes.filter((cause) => !cause.hidden).length + ' of ' + causes.length + ' shown';
}

for (const control of [words, check, family]) control.addEventListener('input', filter);
for (const button of document.querySelectorAll('td button'))
  button.addEventListener('click', () => {
    words.value = '';
    check.value = button.dataset.check;
    family.value = button.dataset.family;
    filter();
    document.querySelector('.cause:not([hidden]) > summary')?.focus();
  });
for (const cause of causes)
  cause.addEventListener('toggle', () => {
    for (const mark of cause.querySelectorAll('mark'))
      mark.parentElement.scrollTop = mark.offsetTop - mark.parentElement.clientHeight / 3;
  });
filter();
`;

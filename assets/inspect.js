// The script of the page that `ormxml inspect --format html` writes. Without it, all but search and highlighting works.
const search = document.querySelector('#search');
const map = document.querySelector('#whole');
const boxes = new Map([...map.querySelectorAll('.box')].map((box) => [box.getAttribute('href'), box]));
const lines = [...map.querySelectorAll('.line')].map((line) => ({ line, ends: line.dataset.ends.split(' ') }));
const [backLayer] = map.children;
const frontLayer = map.appendChild(backLayer.cloneNode());
const entries = [...document.querySelectorAll('#index li')].map((item) => ({
  item,
  target: item.querySelector('a').getAttribute('href'),
  terms: [item.querySelector('span').textContent, ...JSON.parse(item.dataset.terms)],
}));

const wanted = () => search.value.trim().toLowerCase();

function filter() {
  const text = wanted();
  for (const { item, target, terms } of entries) {
    const index = terms.findIndex((term) => term.toLowerCase().includes(text));
    item.hidden = index < 0;
    item.querySelector('small').textContent = index > 0 ? terms[index] : '';
    item.classList.toggle('indirect', index > 0);
    boxes.get(target)?.classList.toggle('found', text !== '' && index >= 0);
  }
  const count = entries.filter(({ item }) => !item.hidden).length;
  document.querySelector('#matches').textContent = text && `${count} ${count === 1 ? 'match' : 'matches'}`;
  map.classList.toggle('searching', text !== '');
  boxes.get(bestMatch()?.target)?.scrollIntoView({ block: 'nearest' });
  markRows();
}

/** The exact name, else a name that holds the text, else whatever holds it. */
function bestMatch() {
  const text = wanted();
  const shown = text ? entries.filter(({ item }) => !item.hidden) : [];
  const named = shown.filter(({ terms }) => terms[0].toLowerCase().includes(text));
  return named.find(({ terms }) => terms[0].length === text.length) ?? named[0] ?? shown[0];
}

function markRows() {
  const text = wanted();
  for (const name of document.querySelectorAll('section:target td b')) {
    name.closest('tr').classList.toggle('found', text !== '' && name.textContent.toLowerCase().includes(text));
  }
}

function showCurrent() {
  document.querySelector('nav [aria-current]')?.removeAttribute('aria-current');
  const link = document.querySelector(`nav a[href="${CSS.escape(location.hash || '#diagram')}"]`);
  link?.setAttribute('aria-current', 'page');
  link?.scrollIntoView({ block: 'nearest' });
  markRows();
}

function highlight(target) {
  const near = new Set([target]);
  for (const { line, ends } of lines) {
    const touches = ends.includes(target);
    if (touches) for (const end of ends) near.add(end);
    if (touches !== line.classList.contains('near')) (touches ? frontLayer : backLayer).append(line);
    line.classList.toggle('near', touches);
  }
  for (const [each, box] of boxes) box.classList.toggle('near', near.has(each));
  map.classList.toggle('pointing', target !== undefined);
}

search.addEventListener('input', filter);
search.addEventListener('keydown', ({ key }) => {
  if (key === 'Enter' && bestMatch()) location.hash = bestMatch().target;
});
document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === search) return;
  event.preventDefault();
  search.select();
});
for (const [target, box] of boxes) {
  for (const type of ['pointerenter', 'focus']) box.addEventListener(type, () => highlight(target));
  for (const type of ['pointerleave', 'blur']) box.addEventListener(type, () => highlight());
}
window.addEventListener('hashchange', showCurrent);
showCurrent();

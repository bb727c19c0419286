// What every page shares. Labels are users' text: they reach the page only through textContent.
/* exported add, byId, clamp, colour, data, fillTable, label, seconds, selection, shorten, ticks, tile, zoomable */

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const label = (node) => data.nodes[node].label;
const shorten = (text, most) => (text.length > most ? `…${text.slice(1 - most)}` : text);
const seconds = (value) => `${Number(value.toPrecision(value < 1000 ? 3 : 5))} s`;
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function tile(value, caption, bad = false) {
  const box = add(byId("tiles"), "div", { class: bad ? "tile bad" : "tile" });
  add(box, "b", {}, value);
  box.append(caption);
}

function fillTable(table, headings, rows) {
  table.replaceChildren();
  const head = add(table, "tr");
  headings.forEach((heading) => add(head, "th", {}, heading));
  for (const row of rows) {
    const line = add(table, "tr");
    row.forEach((cell) => add(line, "td", {}, cell));
  }
}

/** Round values from low to high, about `count` of them. */
function ticks(low, high, count) {
  const decade = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = decade * [1, 2, 5, 10].find((factor) => (high - low) / (decade * factor) <= count);
  const values = [];
  for (let i = Math.ceil(low / step); i * step <= high; i++) values.push(Number((i * step).toPrecision(12)));
  return values;
}

/** Wires up buttons, wheel and drag. `zoom` and `pan` take fractions of the element's width and height. */
function zoomable(element, buttons, zoom, pan) {
  const zoomAt = (event, factor) => {
    const box = element.getBoundingClientRect();
    event.preventDefault();
    zoom(factor, (event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
  };
  for (const [text, name, factor] of [["+", "Zoom in", 2], ["−", "Zoom out", 0.5], ["All", "Show all", 0]]) {
    add(buttons, "button", { "aria-label": name }, text).onclick = () => zoom(factor, 0.5, 0.5);
    buttons.append(" ");
  }
  element.ondblclick = (event) => zoomAt(event, 3);
  element.addEventListener("wheel", (event) => {
    if (event.ctrlKey || event.metaKey) zoomAt(event, Math.exp(clamp(-event.deltaY / 100, -0.4, 0.4)));
  }, { passive: false });
  element.onpointermove = (event) => {
    const box = element.getBoundingClientRect();
    if (event.buttons) pan(-event.movementX / box.width, -event.movementY / box.height);
  };
}

/** The chosen node, or null for all. The map and the menu set it; the views follow it. */
const selection = {
  node: null,
  followers: [],
  follow(follower) {
    this.followers.push(follower);
    follower(this.node);
  },
  set(node) {
    this.node = node;
    byId("listener").value = node ?? "";
    this.followers.forEach((follower) => follower(node));
  },
};

document.title = byId("title").textContent = data.title;
add(byId("listener"), "option", { value: "" }, "All nodes");
data.nodes.forEach((node, index) => add(byId("listener"), "option", { value: index }, node.label));
byId("listener").onchange = (event) => selection.set(event.target.value === "" ? null : Number(event.target.value));

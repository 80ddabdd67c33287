/** Of `SOURCE`, for the page's policy. A test gives the new value after any change. */
const HASH = "pHmKZqtyxCHfDscLgk1TUs/k573Mc1ABnTu9ulno2Ug=";

/** Runs in the report. It holds none of the user's data: it reads all that from the page. */
const SOURCE = `
const all = (selector) => [...document.querySelectorAll(selector)];
const routesOf = (element) => element?.dataset.routes.split(" ").filter(Boolean) ?? [];
const map = document.getElementById("map");
const customerRows = all("#customers tbody tr");

// Pointing at a route or a customer lights its routes everywhere. A click keeps them lit.
const byRoute = new Map();
const byCustomer = new Map();
const file = (index, key, element) => (index.get(key) ?? index.set(key, []).get(key)).push(element);
for (const element of all("[data-customer]")) file(byCustomer, element.dataset.customer, element);
for (const element of all("[data-routes]")) {
  for (const route of routesOf(element)) file(byRoute, route, element);
}
let marked = [];
let pinned = null;

function light(subject) {
  for (const element of marked) element.classList.remove("lit", "chosen");
  const onRoutes = routesOf(subject).flatMap((route) => byRoute.get(route));
  const chosen = byCustomer.get(subject?.dataset.customer) ?? [];
  const related = onRoutes.flatMap((element) => byCustomer.get(element.dataset.customer) ?? element);
  marked = [...related, ...chosen];
  for (const element of marked) element.classList.add("lit");
  for (const element of chosen) element.classList.toggle("chosen", !element.matches(".label"));
  map?.classList.toggle("dimmed", marked.length > 0);
}

function pin(subject) {
  const key = (element) => element && element.dataset.customer + "/" + element.dataset.routes;
  pinned = key(subject) === key(pinned) ? null : subject;
  for (const body of all("tbody.open")) body.classList.remove("open");
  light(pinned);
  // The timeline opens its own lines, and must not move away under a finger.
  if (!pinned || pinned.closest("#timeline")) return;
  const isRoute = !pinned.dataset.customer;
  const entry = marked.find((element) => element.matches(isRoute ? "tbody" : "tr.chosen"));
  if (isRoute) entry.classList.add("open");
  entry.scrollIntoView({ block: "nearest" });
}

const subjectOf = (event) => event.target.closest("[data-routes]");
let drag = null;
document.addEventListener("pointerover", (event) => light(subjectOf(event) ?? pinned));
document.addEventListener("focusin", (event) => light(subjectOf(event) ?? pinned));
document.addEventListener("click", (event) => {
  const isOnMap = event.target.closest("#map");
  if (isOnMap ? !drag?.hasMoved : subjectOf(event)) pin(subjectOf(event));
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") pin(null);
  if (event.key === "Enter" && subjectOf(event)) pin(subjectOf(event));
});

const search = document.getElementById("search");
const sharedOnly = document.getElementById("shared-only");
const fold = (text) => text.normalize("NFD").replace(/\\p{M}/gu, "").toLowerCase();
document.addEventListener("input", () => {
  const wanted = fold(search.value.trim());
  for (const row of customerRows) {
    const isFound = fold(row.cells[0].textContent).includes(wanted);
    row.hidden = !isFound || (sharedOnly.checked && !row.matches(".shared"));
  }
});

if (map) {
  const box = map.viewBox.baseVal;
  const { width, height } = box;
  const pointAt = (event) =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
  const moveTo = (x, y) => {
    box.x = Math.max(0, Math.min(width - box.width, x));
    box.y = Math.max(0, Math.min(height - box.height, y));
  };
  const zoomBy = (factor, { x, y }) => {
    const zoom = Math.max(1, Math.min(100, (width / box.width) * factor));
    const ratio = width / zoom / box.width;
    box.width = width / zoom;
    box.height = height / zoom;
    moveTo(x - (x - box.x) * ratio, y - (y - box.y) * ratio);
    // On a small screen, marks grow with the map until they have their natural size.
    const natural = Math.min(1, 1 / map.getScreenCTM().a);
    map.style.setProperty("--mark-scale", Math.max(natural, zoom ** -0.8));
    map.classList.toggle("zoomed", zoom > 1);
  };
  map.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoomBy(Math.exp(-event.deltaY / (event.deltaMode ? 15 : 400)), pointAt(event));
  }, { passive: false });
  for (const button of all("[data-zoom]")) {
    button.addEventListener("click", () =>
      zoomBy(Number(button.dataset.zoom), { x: box.x + box.width / 2, y: box.y + box.height / 2 }));
  }
  map.addEventListener("pointerdown", (event) => {
    drag = { grip: pointAt(event), x: event.clientX, y: event.clientY, hasMoved: false };
  });
  map.addEventListener("pointermove", (event) => {
    if (!drag || !event.buttons) return;
    drag.hasMoved ||= Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > 4;
    const { x, y } = pointAt(event);
    if (drag.hasMoved) moveTo(box.x + drag.grip.x - x, box.y + drag.grip.y - y);
  });
}
`;

export const SCRIPT = { source: SOURCE, hash: HASH };

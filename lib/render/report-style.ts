import { INK } from "./map.js";
import { FONTS } from "./svg.js";

export const STYLE = `
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  margin: 0; padding: 16px 20px; background: #f2f4f7; color: ${INK};
  font: 14px/1.4 ${FONTS}; font-variant-numeric: tabular-nums;
  print-color-adjust: exact; -webkit-print-color-adjust: exact;
}
header { display: flex; flex-wrap: wrap; gap: 8px 32px; align-items: center; margin-bottom: 14px; }
h1 { flex: auto; margin: 0; font-size: 22px; overflow-wrap: anywhere; }
h2 { flex: auto; margin: 0; font-size: 15px; }
dl { display: flex; flex-wrap: wrap; gap: 8px 32px; margin: 0; }
dd { margin: 0; font-size: 19px; font-weight: 600; }
dt, th, .note, .legend { color: #5b6676; font-size: 12px; font-weight: 400; }
p.note { margin: 0; }
main { display: grid; gap: 14px; grid-template-columns: minmax(0, 1fr); }
.card {
  display: flex; flex-direction: column; min-height: 0; overflow: hidden;
  background: #fff; border: 1px solid #dde2e9; border-radius: 10px;
}
.heading { display: flex; flex-wrap: wrap; gap: 6px 14px; align-items: center; padding: 10px 14px 4px; }
.heading label { font-size: 12px; }
input[type="search"], button {
  padding: 3px 9px; border: 1px solid #cfd5de; border-radius: 6px;
  background: #fff; color: inherit; font: inherit;
}
input[type="search"] { width: 150px; font-size: 13px; }
input[type="checkbox"] { vertical-align: -2px; }
button { min-width: 30px; cursor: pointer; }

.scroll { overflow: auto; scroll-padding-top: 32px; }
table { width: 100%; border-spacing: 0; }
th { position: sticky; top: 0; background: #fff; text-align: left; white-space: nowrap; }
th, td { padding: 5px 14px; border-bottom: 1px solid #edf0f4; }
td { overflow-wrap: anywhere; }
.wide { width: 55%; }
.number { text-align: right; white-space: nowrap; }
tr[tabindex] { cursor: pointer; }
tbody.lit, tr.lit { background: #edf3fd; }
tr.shared td:first-child { font-weight: 600; }
.badge {
  display: inline-block; min-width: 24px; padding: 1px 6px; border-radius: 10px; white-space: nowrap;
  background: var(--colour); color: #fff; font-size: 12px; font-weight: 600; text-align: center;
}
.share { margin-right: 8px; white-space: nowrap; }
.load { display: flex; gap: 10px; align-items: center; white-space: nowrap; }
.load span { min-width: 4ch; text-align: right; }
.bar { flex: auto; height: 8px; overflow: hidden; border-radius: 4px; background: #e3e7ed; }
.bar div { height: 100%; background: var(--colour); }
.stops ol { margin: 2px 0; padding-left: 32px; }
.stops b { float: right; font-weight: 600; }

#map { flex: auto; width: 100%; min-height: 0; cursor: grab; user-select: none; }
#map.zoomed { touch-action: none; }
#map .mark { transform: scale(var(--mark-scale, 1)); }
#map .route path { vector-effect: non-scaling-stroke; }
#map .route, #map .customer { cursor: pointer; }
#map.dimmed :is(.route, .customer, .label):not(.lit) { opacity: .14; }
#map .route.lit { stroke-width: 3.5; }
#map .route.lit .legs { opacity: 1; }
#map .chosen .mark { transform: scale(calc(1.7 * var(--mark-scale, 1))); }
.zoom { display: flex; gap: 4px; margin-left: auto; color: ${INK}; }
.legend { display: flex; flex-wrap: wrap; gap: 4px 18px; align-items: center; padding: 8px 14px; }
.legend svg { width: 18px; margin-right: 5px; vertical-align: middle; }

@media screen {
  tbody:not(.open) > .stops { display: none; }
  .scroll { max-height: 75vh; }
}
@media screen and (min-width: 900px) and (min-height: 520px) {
  body { display: flex; flex-direction: column; height: 100vh; }
  main {
    flex: 1; min-height: 0;
    grid-template: fit-content(55%) minmax(0, 1fr) / minmax(0, 1fr) clamp(420px, 36vw, 620px);
  }
  .map { grid-row: span 2; }
  main:not(:has(.map)) { grid-template: auto minmax(0, 1fr) / 1fr 1fr; }
  p.note { grid-column: span 2; }
  .scroll { max-height: none; }
}
@media print {
  body { background: #fff; }
  main, .card { display: block; }
  .card { margin-bottom: 14px; }
  .zoom, .heading :not(h2) { display: none; }
  #routes tbody { break-inside: avoid; }
}
`;

import { colourRoutes } from "./colours.js";
import { escapeMarkup } from "./escape.js";
import { layOut } from "./layout.js";
import { INK, renderMap, renderPie } from "./map.js";
import { requirePlaces, summarise, type View } from "./view.js";

export const FONTS = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";

/** Stands for a shared customer in a legend. */
export const SHARED_SYMBOL = renderPie(6, [
  [2, "#8b95a5"],
  [1, "#cfd5de"],
]);

const CAPTION_HEIGHT = 40;

/** The route map with a caption, as a file of its own. */
export function renderSvg(view: View): string {
  requirePlaces(view.problem, "an SVG map");
  const layout = layOut(view);
  const { width } = layout;
  const height = layout.height + CAPTION_HEIGHT;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="${FONTS}">
<title>${escapeMarkup(view.title)}</title>
<rect width="${width}" height="${height}" rx="10" fill="#fff"/>
${renderMap(view, layout, colourRoutes(view, layout))}
<g transform="translate(0 ${height - 24})" font-size="14" fill="${INK}">
<text x="24" y="5">${summarise(view)}</text>
<g transform="translate(${width - 220} 0)">${SHARED_SYMBOL}<text x="14" y="5">Order shared by vehicles</text></g>
</g>
</svg>
`;
}

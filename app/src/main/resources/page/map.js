// A result on a zoomable map, in the metres of its own CRS, with a legend and the value under the cursor.
import { make, part } from "./dom.js";

/**
 * @typedef {{value: number, colour: string, label: string}} Stop
 * @typedef {{kind: string, crs: string, left: number, top: number, width: number, height: number,
 *   columns: number, rows: number, unit: string, classes: boolean, stops: Stop[], values: string}} View
 */

const map = L.map("map", { crs: L.CRS.Simple, minZoom: -16, maxZoom: 4, zoomSnap: 0.25, attributionControl: false });
map.setView([0, 0], -8);
L.control.scale({ imperial: false, position: "bottomright" }).addTo(map);

/** @type {{view: View, values: Float32Array, layer: L.Layer} | undefined} */
let shown;

/**
 * @param {View} view
 * @param {Float32Array} values
 * @returns {[L.Layer, L.LatLngBounds]} the layer, and the bounds of the cells that have values
 */
function raster(view, values) {
  const { stops, columns, rows } = view;
  const colours = stops.map((stop) => [1, 3, 5].map((at) => parseInt(stop.colour.slice(at, at + 2), 16)));
  const image = new ImageData(columns, rows);
  const used = L.bounds([]);
  values.forEach((value, cell) => {
    if (Number.isNaN(value)) return;
    let above = 1;
    while (above < stops.length - 1 && stops[above].value < value) above++;
    const low = stops[above - 1].value;
    const weight = Math.min(1, Math.max(0, (value - low) / (stops[above].value - low)));
    for (let k = 0; k < 3; k++) {
      image.data[4 * cell + k] = colours[above - 1][k] * (1 - weight) + colours[above][k] * weight;
    }
    image.data[4 * cell + 3] = 255;
    used.extend([cell % columns, Math.floor(cell / columns)]);
  });
  const canvas = make("canvas", { width: columns, height: rows });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  const whole = L.latLngBounds(place(view, 0, 0), place(view, columns, rows));
  const { min, max } = used;
  return [L.imageOverlay(canvas.toDataURL(), whole),
    min && max ? L.latLngBounds(place(view, min.x, min.y), place(view, max.x + 1, max.y + 1)) : whole];
}

/**
 * @param {View} view
 * @param {Float32Array} ends of each edge, east and south of the top left corner
 * @returns {[L.Layer, L.LatLngBounds]}
 */
function mesh(view, ends) {
  const SIDE = 256;
  const Tiles = L.GridLayer.extend({
    /** @param {L.Coords} tile */
    createTile(tile) {
      const canvas = make("canvas", { width: SIDE, height: SIDE });
      const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
      const scale = 2 ** tile.z;
      const dx = view.left * scale - SIDE * tile.x;
      const dy = -view.top * scale - SIDE * tile.y;
      for (let k = 0; k < ends.length; k += 4) {
        const [x0, y0] = [ends[k] * scale + dx, ends[k + 1] * scale + dy];
        const [x1, y1] = [ends[k + 2] * scale + dx, ends[k + 3] * scale + dy];
        if (Math.max(x0, x1) >= 0 && Math.min(x0, x1) <= SIDE && Math.max(y0, y1) >= 0 && Math.min(y0, y1) <= SIDE) {
          pen.moveTo(x0, y0);
          pen.lineTo(x1, y1);
        }
      }
      Object.assign(pen, { strokeStyle: "#1d5f99", lineWidth: 0.5 }).stroke();
      return canvas;
    },
  });
  const bounds = L.latLngBounds(place(view, 0, 0), place(view, 1, 1));
  return [L.Util.extend(new Tiles(), { options: { ...L.GridLayer.prototype.options, minZoom: -16, bounds } }), bounds];
}

/** @type {(view: View, column: number, row: number) => L.LatLng} */
const place = (view, column, row) => L.latLng(view.top - row * view.height, view.left + column * view.width);

/** @param {View} view */
function legend({ stops, classes, unit }) {
  if (classes) {
    return stops.map((stop) => {
      const swatch = make("span", { className: "swatch" });
      swatch.style.background = stop.colour;
      return make("div", {}, swatch, stop.label);
    });
  }
  const ramp = make("div", { className: "ramp" }, ...stops.flatMap((stop, k) => {
    const label = make("span", {}, stop.label);
    label.style.bottom = `${(100 * k) / (stops.length - 1)}%`;
    return stop.label ? [label] : [];
  }));
  ramp.style.background = `linear-gradient(to top, ${stops.map((stop) => stop.colour).join(", ")})`;
  return [make("strong", {}, unit), ramp];
}

export function clear() {
  shown?.layer.remove();
  shown = undefined;
  part("legend").hidden = true;
  part("value").textContent = "";
}

/** @param {View} view the first after a clearing sets the zoom */
export function show(view) {
  const first = !shown;
  clear();
  const values = new Float32Array(Uint8Array.from(atob(view.values), (byte) => byte.charCodeAt(0)).buffer);
  const [layer, bounds] = (view.kind === "mesh" ? mesh : raster)(view, values);
  map.invalidateSize();
  if (first) map.fitBounds(bounds.pad(0.04), { animate: false });
  shown = { view, values, layer: layer.addTo(map) };
  part("legend").replaceChildren(...legend(view));
  part("legend").hidden = !view.stops.length;
}

/** @param {L.LeafletMouseEvent} event */
function probe({ latlng: { lng: x, lat: y } }) {
  if (!shown) return;
  const { view, values } = shown;
  const column = Math.floor((x - view.left) / view.width);
  const row = Math.floor((view.top - y) / view.height);
  const inside = column >= 0 && column < view.columns && row >= 0 && row < view.rows;
  const value = inside ? values[row * view.columns + column] : NaN;
  const text = Number.isNaN(value) ? "no data"
    : view.classes ? view.stops[value]?.label : `${Number(value.toPrecision(4))} ${view.unit}`;
  part("value").textContent = `${view.kind === "mesh" ? "" : `${text} at `}x ${Math.round(x)}, y ${Math.round(y)} (${view.crs})`;
}

map.on("mousemove", probe).on("click", probe);

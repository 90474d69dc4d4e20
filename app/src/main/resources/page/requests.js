// What a form holds, as the request that the page sends and as text for other clients.

/** @import {Declaration, Entry} from "./form.js" */

/**
 * @param {Entry[]} entries
 * @returns {[string, string | File][]}
 */
export function fields(entries) {
  return entries.flatMap(({ input, text, band, files }) => {
    /** @type {[string, string | File][]} */
    const own = files.length ? files.map((file) => [input.name, file]) : text ? [[input.name, text]] : [];
    return band ? [...own, [`${input.name}-band`, band]] : own;
  });
}

/** @param {string} word */
function shell(word) {
  return /^[\w./:=@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** @param {string} text */
function xml(text) {
  return text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** @param {Entry} entry the data file among those dropped, or the text */
function source({ files, text }) {
  const main = files.find((file) => !/\.(prj|dbf|shx|cpg|qmd|qix|sb[nx]|tfw|wld|xml|ovr|qml)$/i.test(file.name));
  return main?.name ?? text;
}

/** @param {Entry} entry */
function wpsInputs(entry) {
  const { input, text, band, files } = entry;
  /** @type {(name: string, content: string) => string} */
  const element = (name, content) =>
    `    <wps:Input>\n      <ows:Identifier>${name}</ows:Identifier>\n      ${content}\n    </wps:Input>\n`;
  /** @type {(name: string, value: string) => string} */
  const literal = (name, value) => element(name, `<wps:Data><wps:LiteralData>${xml(value)}</wps:LiteralData></wps:Data>`);
  const isNumber = !files.length && text !== "" && Number.isFinite(Number(text));
  if (isNumber && input.type === "raster") return literal(`${input.name}-value`, text);
  if (["number", "text", "choice"].includes(input.type) || (!files.length && /^\{|\(\s*\(/.test(text))) return literal(input.name, text);
  const href = /^https?:/.test(text) ? text : `file:${encodeURI(source(entry))}`;
  return (text ? element(input.name, `<wps:Reference xlink:href="${xml(href)}"/>`) : "")
    + (band ? literal(`${input.name}-band`, band) : "");
}

/** @type {Record<string, (process: Declaration, entries: Entry[]) => string>} */
export const syntaxes = {
  curl: (process, entries) => [
    `curl ${shell(new URL(`processes/${process.identifier}/execution`, document.baseURI).href)}`,
    ...fields(entries).map(([name, value]) => value instanceof File
      ? `--form ${shell(`${name}=@"${value.name.replace(/["\\]/g, "\\$&")}"`)}`
      : `--form-string ${shell(`${name}=${value}`)}`),
  ].join(" \\\n  "),

  command: (process, entries) => [
    `./ogive ${process.command}`,
    ...entries.map((entry) => {
      const name = source(entry).replace(/^https?:.*\//, "");
      return `--${entry.input.name} ${shell(entry.band ? `${name}:${entry.band}` : name)}`;
    }),
    "--out results",
  ].join(" \\\n  "),

  wps: (process, entries) => `<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>${process.identifier}</ows:Identifier>
  <wps:DataInputs>
${entries.map(wpsInputs).join("")}  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput><ows:Identifier>${process.outputs[0].name}</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>`,
};

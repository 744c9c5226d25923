import { parse } from "csv-parse/sync";

interface Row {
  cells: string[];
  line: number;
}

type Tell = (line: number, message: string) => void;

/** Where two split a file equally well the first wins, since commas are the likeliest to be part of the text. */
const SEPARATORS = ["\t", ";", ",", "|"];

const mistake = (line: number, message: string) => Object.assign(new Error(message), { line });
const filled = ({ cells }: Row) => cells.filter(Boolean).length;

/** Rows as objects under the header's names, however a spreadsheet saved them. `tell` hears of all that is left out. */
export function readTable(text: string, isTsv: boolean, tell: Tell): Record<string, string>[] {
  if (/^PK\p{Cc}{2}/u.test(text)) throw mistake(1, "it is a workbook under another name; save it as CSV");
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const rows = rowsOf(body, declared?.[1] ?? separatorOf(body, isTsv));

  const [header, ...records] = rows.slice(headerAt(rows));
  if (!header) return [];
  if (rows[0] !== header)
    tell(rows[0]?.line ?? 1, `line ${header.line} names the columns, so what stands above it is left out as a title`);
  const names = header.cells;
  const repeated = names.find((name, at) => name && names.indexOf(name) < at);
  if (repeated) throw mistake(header.line, `two columns are named "${repeated}"; rename one`);

  for (const { cells, line } of records) {
    const stray = cells.slice(names.length).find(Boolean);
    if (stray) throw mistake(line, `"${stray}" is in a column with no name; the first row must name them all`);
  }
  for (const [at, name] of names.entries()) {
    const row = name ? undefined : records.find(({ cells }) => cells[at]);
    if (row)
      tell(
        row.line,
        `"${row.cells[at]}" and the rest of column ${at + 1} are left out; give it a name on line ${header.line}`,
      );
  }
  // Files that were joined, and reports cut into pages, have the header again.
  const isHeader = ({ cells }: Row) => filled(header) > 1 && names.every((name, at) => name === (cells[at] ?? ""));
  return records
    .filter((row) => !isHeader(row))
    .map(({ cells }) => Object.fromEntries(names.flatMap((name, at) => (name ? [[name, cells[at] ?? ""]] : []))));
}

/** The rows that hold anything. */
function rowsOf(text: string, delimiter: string, sample = {}): Row[] {
  const options = { delimiter, relax_column_count: true, relax_quotes: true, ltrim: delimiter !== "\t", info: true };
  const parsed = parse(text, { ...options, ...sample }) as unknown as { record: string[]; info: { lines: number } }[];
  return parsed
    .map(({ record, info }) => ({ cells: record.map((cell) => cell.trim()), line: info.lines }))
    .filter(filled);
}

/** The separator that gives the most rows the same number of cells. One row alone would be misled by its text. */
function separatorOf(text: string, isTsv: boolean): string {
  if (isTsv && text.includes("\t")) return "\t";
  const scored = SEPARATORS.map((separator) => {
    const rows = rowsOf(text, separator, { to: 200, skip_records_with_error: true });
    const widths = rows.map(({ cells }) => cells.length);
    const width = widths[headerAt(rows)] ?? 0;
    return { separator, score: width > 1 ? widths.filter((each) => each === width).length : 0, rows: rows.length };
  });
  const best = scored.reduce((a, b) => (b.score > a.score ? b : a));
  // A .tsv with no tab has one column, unless it is plainly a CSV file misnamed.
  if (isTsv) return best.score > 1 && best.score === best.rows ? best.separator : "\t";
  return best.score ? best.separator : ",";
}

/** Where the header is: a title above it fills no more than half as many cells as the table's rows do. */
function headerAt(rows: Row[]): number {
  const wide = rows.map(filled).filter((count) => count > 1);
  const usual = wide.toSorted((a, b) => a - b)[(wide.length - 1) >> 1] ?? 0;
  const at = rows.findIndex((row) => filled(row) > usual / 2);
  return wide.length > 1 && wide.length > (rows.length - at) / 2 ? at : 0;
}

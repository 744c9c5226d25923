import type { Liquid } from "liquidjs";

/** A day, a time of day, or both, with no offset. */
const LOCAL = /^(?=\d)(\d{4}-\d\d-\d\d)?[T ]?(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?$/;

type Filter = (this: unknown, ...values: unknown[]) => unknown;

/**
 * Has the date filters read a date with no offset in the site's time zone. JavaScript takes a bare day for midnight
 * in Greenwich, which in New York is the day before.
 */
export function readDatesIn(timeZone: string, engine: Liquid): void {
  let offsets: Intl.DateTimeFormat | undefined;
  const offsetAt = (instant: number) => {
    offsets ??= new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
    return /[+-]\d\d:\d\d/.exec(offsets.format(instant))?.[0] ?? "+00:00";
  };

  for (const name of ["date", "date_to_xmlschema", "date_to_rfc822", "date_to_string", "date_to_long_string"]) {
    const filter = engine.filters[name] as Filter;
    engine.registerFilter(name, function (value: unknown, ...options: unknown[]) {
      const [whole, day = "1970-01-01", time] = (typeof value === "string" && LOCAL.exec(value)) || [];
      const local = `${day}T${time ?? "00:00"}`;
      const roughly = Date.parse(`${local}Z`);
      if (!whole || Number.isNaN(roughly)) return filter.call(this, value, ...options);
      const offset = offsetAt(Date.parse(local + offsetAt(roughly)));
      // A day is the same day in whatever zone the template names.
      return filter.call(this, local + offset, ...(name === "date" && !time ? options.slice(0, 1) : options));
    });
  }
}

// Local time is UTC in the engine, so Node has to run this with TZ=UTC.
const attempt = (action) => { try { return action(); } catch (error) { return `${error.name}: ${error.message}`; } };
for (const time of [0, -1, 951782400000, 1709251199999, -62198755200001, 253402300800000, 8.64e15, 8.64e15 + 1]) {
  const date = new Date(time);
  console.log(date, String(date), date.toUTCString(), JSON.stringify(date), date.getDay(), date.getMilliseconds(), date.getTimezoneOffset());
}
console.log(new Date(2020, 12, 0), new Date(99, 1), new Date(2021, -1, 31, 25, 61), new Date(2020, NaN), Date.UTC(2000), new Date(new Date(5)), new Date(null));
for (const text of [
  "2020", "2020-03", "2020-03-05", "2020-02-31", "2020-13-01", "2020-03-05T10:20", "2020-03-05T10:20:30.1234Z", "2020-03-05T24:00:00", "2020-03-05T10:20:30+05:30",
  "2020-03-05T25:00", "-000001-01-01T00:00:00Z", "2020-03-05 10:20:30", "2020-3-5", "2020/03/05", "3/5/2020", "3/5/20", "13/5/2020", "March 5, 2020", "5 Mar 2020 3:04 PM",
  "Dec 25, 1995 12:30:00 am EST", "Thu, 05 Mar 2020 10:20:30 GMT", "Thu Mar 05 2020 10:20:30 GMT+0100 (Central European Time)", "March 2020", "05-Mar-2020", "", "tomorrow", "March 5th, 2020", "3/5/2020 9:05pm", "July 4 +0200",
]) console.log([text], new Date(text));

const date = new Date(2024, 0, 31, 15, 4, 5);
console.log(date.toLocaleString(), date.toLocaleDateString(), date.toLocaleTimeString(), date.toDateString(), date.toTimeString(), new Date(0).toLocaleTimeString());
for (const options of [
  { weekday: "long" }, { month: "long" }, { month: "short", day: "numeric" }, { month: "long", year: "numeric" }, { year: "2-digit", month: "2-digit", day: "2-digit" },
  { weekday: "long", year: "numeric", month: "long", day: "numeric" }, { weekday: "short", year: "numeric", month: "short", day: "numeric" },
  { hour: "2-digit", minute: "2-digit" }, { hour: "numeric" }, { hour12: false }, { month: "long", day: "numeric", hour: "numeric", minute: "2-digit" },
]) console.log([date.toLocaleString("en-US", options), date.toLocaleDateString("en-US", options), date.toLocaleTimeString("en-US", options)]);
for (const dateStyle of ["full", "long", "medium", "short"]) console.log(date.toLocaleString("en-US", { dateStyle, timeStyle: "short" }));

console.log(date.setMonth(1), date, date.setDate(date.getDate() + 30), date.setHours(0, 0, 0, 0), date.setUTCFullYear(2000, 1), date.setSeconds(), date.setFullYear(1999), date);
console.log(new Date(9) - new Date(2), new Date(0) + 1, new Date(1) < new Date(2), attempt(() => new Date(NaN).toISOString()), attempt(() => Date.prototype.getTime.call({})));
const start = Date.now();
while (Date.now() - start < 20);
console.log("waited", typeof Date(), performance.now() > 0);

// Numbers and dates as `toLocaleString` writes them for en-US, whichever locale is asked for.

const CURRENCY_SIGNS = { __proto__: null, USD: "$", EUR: "€", GBP: "£", JPY: "¥", INR: "₹", CAD: "CA$", AUD: "A$" };

function zeroPadded(number, length) {
  return $call($StringPadStart, `${number}`, length, "0");
}

function localNumber(value, { style, currency, minimumFractionDigits, maximumFractionDigits, ...options } = {}) {
  if (style === "currency" && currency === undefined)
    throw new TypeError("Currency code is required with currency style.");
  const usual = style === "currency" && currency !== "JPY" ? 2 : 0;
  const fewest = $toInteger(minimumFractionDigits ?? $MathMin(usual, maximumFractionDigits ?? usual));
  const most = $toInteger(
    maximumFractionDigits ?? $MathMax(fewest, style === "currency" || style === "percent" ? usual : 3),
  );
  if (fewest < 0 || fewest > most || most > 20) throw new RangeError("maximumFractionDigits value is out of range.");
  let text = value !== value ? "NaN" : "∞";
  if (typeof value === "bigint" || $NumberIsFinite(value)) {
    const parts = $call($StringSplit, $decimalDigits(value, fewest, most, style === "percent" ? 2 : 0), ".");
    const whole = zeroPadded(parts[0], options.minimumIntegerDigits ?? 1);
    text = parts.length > 1 ? `.${parts[1]}` : "";
    for (let end = whole.length; end > 0; end -= 3) {
      text =
        (end > 3 && options.useGrouping !== false ? "," : "") + $call($StringSubstring, whole, end - 3, end) + text;
    }
  }
  if (style === "currency") text = (CURRENCY_SIGNS[currency] ?? `${currency}\u00a0`) + text;
  return (value < 0 || (value === 0 && 1 / value < 0) ? "-" : "") + text + (style === "percent" ? "%" : "");
}

const MONTH_NAMES = "January February March April May June July August September October November December";
const WEEKDAY_NAMES = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";

function calendarName(names, index, form) {
  const name = $call($StringSplit, names, " ")[index];
  return form === "long" ? name : $call($StringSlice, name, 0, form === "short" ? 3 : 1);
}

function calendarNumber(number, form) {
  if (form === undefined) return "";
  return form === "2-digit" ? zeroPadded(number % 100, 2) : `${number}`;
}

function joinedBy(first, separator, second) {
  return first === "" || second === "" ? first + second : first + separator + second;
}

function localDay(date, { weekday, year, month, day }) {
  const monthIndex = $call($DateGetMonth, date);
  const dayText = calendarNumber($call($DateGetDate, date), day);
  const yearText = calendarNumber($call($DateGetFullYear, date), year);
  const text =
    month === "long" || month === "short" || month === "narrow"
      ? joinedBy(joinedBy(calendarName(MONTH_NAMES, monthIndex, month), " ", dayText), day ? ", " : " ", yearText)
      : joinedBy(joinedBy(calendarNumber(monthIndex + 1, month), "/", dayText), "/", yearText);
  return joinedBy(weekday ? calendarName(WEEKDAY_NAMES, $call($DateGetDay, date), weekday) : "", ", ", text);
}

function localClock(date, { hour, minute, second, hour12 = true }) {
  const hours = $call($DateGetHours, date);
  let text = calendarNumber(hour12 ? hours % 12 || 12 : hours || 24, hour && !hour12 ? "2-digit" : hour);
  text = joinedBy(
    text,
    ":",
    calendarNumber($call($DateGetMinutes, date), minute && (hour || second ? "2-digit" : "numeric")),
  );
  text = joinedBy(text, ":", calendarNumber($call($DateGetSeconds, date), second && (minute ? "2-digit" : "numeric")));
  return hour && hour12 ? `${text} ${hours < 12 ? "AM" : "PM"}` : text;
}

// `wantsDay` and `wantsClock` say what is shown where the options ask for neither.
function localDate(date, given, wantsDay, wantsClock) {
  if ($NumberIsNaN($call($DateGetTime, date))) return "Invalid Date";
  const options = { ...given };
  const { dateStyle, timeStyle } = options;
  const hasDay = options.weekday || options.year || options.month || options.day;
  const hasClock = options.hour || options.minute || options.second;
  const usesDefaults = !dateStyle && !timeStyle && !(wantsDay && hasDay) && !(wantsClock && hasClock);
  if (dateStyle || (usesDefaults && wantsDay)) {
    options.weekday = dateStyle === "full" ? "long" : undefined;
    options.year = dateStyle === "short" ? "2-digit" : "numeric";
    options.month = { full: "long", long: "long", medium: "short" }[dateStyle] ?? "numeric";
    options.day = "numeric";
  }
  if (timeStyle || (usesDefaults && wantsClock)) {
    options.hour = options.minute = "numeric";
    options.second = timeStyle === "short" ? undefined : "numeric";
  }
  const isWeekdayAlone = options.weekday && !options.month && !options.day;
  const separator = options.month === "long" ? " at " : isWeekdayAlone ? " " : ", ";
  const text = joinedBy(localDay(date, options), separator, localClock(date, options));
  return options.timeZoneName === "short" ? `${text} UTC` : text;
}

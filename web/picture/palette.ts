// The colours of a picture. They are fixed, not taken from the page, so that an export looks the same anywhere.

export type Theme = "light" | "dark";

const light = {
  paper: "#fbfbfa",
  box: "#ffffff",
  border: "#9aa3b2",
  rule: "#e1e5ec",
  heading: "#edf0f5",
  frameHeading: "#e4ecfd",
  codeHeading: "#f1eafb",
  text: "#1c2230",
  muted: "#5b6578",
  string: "#17703f",
  keyword: "#7b3fb8",
  arrow: "#4a5468",
  faintArrow: "#8b94a5",
  accent: "#2f5fd0",
  faintAccent: "#9db4e8",
  onStrong: "#ffffff",
  changed: "#b45f06",
  changedFill: "#fff1cf",
  added: "#14803c",
  removed: "#c9302c",
};

export type Colour = keyof typeof light;
export type Palette = Record<Colour, string>;

const dark: Palette = {
  paper: "#16181d",
  box: "#20242c",
  border: "#626c7e",
  rule: "#343a46",
  heading: "#2c323d",
  frameHeading: "#273550",
  codeHeading: "#372e4c",
  text: "#e7eaf0",
  muted: "#a3adbe",
  string: "#86d6a2",
  keyword: "#cfa9f7",
  arrow: "#b3bccb",
  faintArrow: "#737d8f",
  accent: "#8fb0ff",
  faintAccent: "#4d6196",
  onStrong: "#16181d",
  changed: "#f4b64c",
  changedFill: "#463818",
  added: "#5fd38a",
  removed: "#ff8a80",
};

export const PALETTES: Record<Theme, Palette> = { light, dark };

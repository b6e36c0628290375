// The page in both themes and at three sizes: accessible, within its window, and usable without a pointer.

import { expect, test } from "./playground.ts";

const PROGRAM = `// Every colour of code, on the current line too.
function unused() {
  return 1;
}
const list = [1, "two", null].map((item) => ({ item })); // objects
setTimeout(() => console.error(prompt()), 5);
console.log(list.length);
`;

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing in the ${colorScheme} theme, in any panel or dialog`, async ({ rondo, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await rondo.expectAccessible();
    await rondo.paste(PROGRAM);
    await rondo.clickLine(5);
    await rondo.press("F2", "Shift+F8");
    for (const toggle of await page.getByRole("group", { name: "Panels" }).getByRole("button").all()) {
      await toggle.click();
      await rondo.expectAccessible();
    }
    await rondo.paste("let broken = “text”;");
    await expect(rondo.problem).toBeVisible();
    await rondo.expectAccessible();
    for (const dialog of ["Examples", "Help"]) {
      await rondo.button(dialog).click();
      await rondo.expectAccessible();
      await rondo.press("Escape");
    }
  });
}

const SCREENS = { phone: [360, 640], tablet: [768, 1024], projector: [1024, 768] };

for (const [name, [width, height]] of Object.entries(SCREENS)) {
  test(`on a ${name}, every part and control is in view`, async ({ rondo, page }) => {
    await page.setViewportSize({ width, height });
    if (name === "projector") await rondo.button("Large text, for a projector").click();
    const parts = page.locator(
      ".editor, .picture, .output, .slider, .status, :is(.toolbar, .transport) button:visible",
    );
    for (const part of await parts.all()) await expect(part).toBeInViewport({ ratio: 0.99 });
    for (const pane of [".editor", ".picture"]) {
      expect((await page.locator(pane).boundingBox()).height).toBeGreaterThan(height / 5);
    }
    await rondo.expectAccessible();
  });
}

test("the theme is switched, for the picture too, and remembered", async ({ rondo, page }) => {
  // Text and lines aside, the canvas holds the fill of the boxes.
  const brightness = () =>
    rondo.canvas.evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const reds = data.filter((_, at) => at % 4 === 0 && data[at + 3] === 255);
      return reds.reduce((sum, red) => sum + red, 0) / reds.length;
    });
  await expect.poll(brightness).toBeGreaterThan(180);
  await rondo.button("Switch between light and dark").click();
  await expect.poll(brightness).toBeLessThan(80);
  await page.reload();
  await expect(page.locator(".rondo")).toHaveCSS("background-color", "rgb(27, 30, 36)");
});

test("panes are resized by pointer and by keyboard", async ({ rondo, page }) => {
  const handle = page.getByRole("separator", { name: "Size of the editor" });
  const width = async () => Math.round((await page.locator(".editor").boundingBox()).width);
  await handle.hover();
  await page.mouse.down();
  await page.mouse.move(700, 300);
  await page.mouse.up();
  expect(Math.abs((await width()) - 700)).toBeLessThan(3);
  await handle.focus();
  await rondo.press("ArrowLeft");
  expect(await width()).toBeLessThan(680);
});

test("the keyboard leaves the editor and reaches the timeline", async ({ rondo }) => {
  const source = "let a = 1;\na = 2;";
  await rondo.paste(source);
  await rondo.press("Escape");
  const back = rondo.button("Back");
  for (let tabs = 0; tabs < 40 && !(await back.evaluate((it) => it.matches(":focus"))); tabs++)
    await rondo.press("Tab");
  await rondo.press("Enter");
  await expect(rondo.caption).toContainText("Before line");
  expect(await rondo.source()).toBe(source);
});

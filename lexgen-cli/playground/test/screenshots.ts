// Takes the README's picture, and a screenshot of each view in each size and colour scheme for a
// person to look at. Those go to `target/playground/screenshots`.

import { launch, Tab, VIEWS } from "./browser.ts";

const FOLDER = "../../target/playground/screenshots";
const SIZES = { wide: { width: 1280, height: 760 }, narrow: { width: 375, height: 720 } };

const browser = await launch();

const readme = await Tab.fresh(browser, { viewport: { width: 1120, height: 560 } });
await readme.token("463km").click();
await readme.page.screenshot({ path: "../../docs/pictures/playground.png" });

for (const [size, viewport] of Object.entries(SIZES)) {
  for (const colorScheme of ["light", "dark"] as const) {
    const tab = await Tab.fresh(browser, { viewport, colorScheme });
    const shoot = (name: string) =>
      tab.page.screenshot({ path: `${FOLDER}/${size}-${colorScheme}-${name}.png`, fullPage: true });
    await tab.choose("String interpolation");
    await tab.append("Input", "1 ? 2");
    await tab.token("paid").click();
    for (const view of VIEWS) {
      await tab.view(view);
      await shoot(view.toLowerCase());
    }
    await tab.view("Tokens");
    await tab.choose("A small language");
    await tab.write((await tab.read("Grammar")).replace('token("let")', 'regex("(let)*")'), null);
    await tab.page.locator("#problems .place").click();
    await tab.page.getByRole("button", { name: "Copy link" }).click();
    await tab.page.getByRole("button", { name: "Dismiss" }).waitFor();
    await shoot("mistake");
    await tab.page.context().close();
  }
}
await browser.close();

// Looks at the page before it, and leaves what it saw in the title.

const items = [...document.querySelectorAll("pre span")];
const shownTip = document.getElementById("tip");
const paper = getComputedStyle(document.body).backgroundColor;
const pixel = document.createElement("canvas").getContext("2d");

// Of colours laid over each other, as WCAG defines it.
function luminance(...colours) {
  for (const colour of colours) {
    pixel.fillStyle = colour;
    pixel.fillRect(0, 0, 1, 1);
  }
  const linear = (it) => (it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4);
  const [r, g, b] = [...pixel.getImageData(0, 0, 1, 1).data].map((it) => linear(it / 255));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

function contrast(item) {
  const { color, backgroundColor } = getComputedStyle(item);
  const both = [luminance(color), luminance(paper, backgroundColor)];
  return (Math.max(...both) + 0.05) / (Math.min(...both) + 0.05);
}

function pointAt(element) {
  element.dispatchEvent(new MouseEvent("mousemove", { bubbles: true }));
  return shownTip.hidden ? null : shownTip.textContent;
}

document.title = JSON.stringify({
  tips: items.map(pointAt),
  isTipHiddenElsewhere: pointAt(document.querySelector("header")) === null,
  text: document.querySelector("pre").textContent,
  inside: [...new Set([...document.querySelectorAll("pre *")].map((it) => it.tagName))].sort(),
  loaded: document.querySelectorAll("[src], [href]").length,
  scheme: luminance(paper) > 0.5 ? "light" : "dark",
  colours: new Set(items.map((item) => getComputedStyle(item).color)).size,
  leastContrast: Math.min(...items.map(contrast)),
}).replace(/[^\w!-%'-;=?-~]/g, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`);

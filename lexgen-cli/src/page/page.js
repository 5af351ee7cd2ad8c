"use strict";

const tip = /** @type {HTMLElement} */ (document.getElementById("tip"));

/**
 * @param {HTMLElement} item
 * @returns {string}
 */
function describe(item) {
  const { span, at, mode, rule, error } = item.dataset;
  const name = document.querySelector(`aside [class="${item.className}"]`)?.textContent;
  const winner = document.getElementById(`rule-${rule}`);
  return [
    error ? `${name}: ${error}` : name,
    `span  ${span}, at ${at}`,
    mode && `mode  ${mode}`,
    winner && `rule  ${winner.textContent}\n      ${winner.dataset.place}`,
  ].filter(Boolean).join("\n");
}

/**
 * @param {MouseEvent} event
 * @returns {void}
 */
function point({ target, clientX, clientY }) {
  const item = target instanceof Element ? target.closest("pre span") : null;
  tip.hidden = item === null;
  if (item instanceof HTMLElement) {
    tip.textContent = describe(item);
    tip.style.left = "0";
    const { width, height } = tip.getBoundingClientRect();
    const below = clientY + 18;
    tip.style.left = `${Math.max(0, Math.min(clientX, innerWidth - width - 8))}px`;
    tip.style.top = `${below + height < innerHeight ? below : Math.max(0, clientY - height - 12)}px`;
  }
}

document.addEventListener("mousemove", point);

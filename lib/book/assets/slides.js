/* global Reveal, RevealNotes */

function overflows(sheet) {
  return [sheet, ...sheet.querySelectorAll(".words, .scroll, pre, .katex-display")].some(
    (box) =>
      box.scrollWidth > box.clientWidth + 2 ||
      (box.matches(".sheet, .words") && box.scrollHeight > box.clientHeight + 2),
  );
}

/** Shrinks a slide's text until it fits. Pictures take whatever room is left. */
function fit(sheet) {
  let percent = 100;
  while (percent > 30 && overflows(sheet)) sheet.style.setProperty("--scale", (percent -= 4) / 100);
  sheet.dataset.scale = percent / 100;
}

/** A wide picture goes under the text, and a tall one takes the whole height of the slide. */
function arrange(parts) {
  const images = [...parts.querySelectorAll(".pictures img")];
  const shape = images.reduce((sum, image) => sum + image.naturalWidth / image.naturalHeight, 0);
  parts.classList.toggle("stacked", shape > 2.2);
  parts.parentElement.classList.toggle("tall", shape > 0 && shape < 1.05 && parts.children.length > 1);
}

addEventListener("load", async () => {
  document.body.classList.add("measuring");
  // Fonts start to load only once text that needs them is laid out.
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  document.querySelectorAll(".parts").forEach(arrange);
  document.querySelectorAll(".sheet").forEach(fit);
  document.body.classList.remove("measuring");
  await Reveal.initialize({
    width: 1280,
    height: 720,
    margin: 0.02,
    maxScale: 4,
    center: false,
    hash: true,
    slideNumber: "c/t",
    transition: "none",
    backgroundTransition: "none",
    controlsLayout: "edges",
    scrollActivationWidth: null,
    pdfSeparateFragments: false,
    pdfMaxPagesPerSlide: 1,
    plugins: [RevealNotes],
  });
});

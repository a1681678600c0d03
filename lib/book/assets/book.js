/* global vegaEmbed */

/** Replaces a picture's image with its interactive chart. If that fails, the image stays. */
async function makeInteractive(picture) {
  const chart = document.createElement("div");
  chart.className = "chart";
  await vegaEmbed(chart, JSON.parse(picture.querySelector("script").textContent), { renderer: "svg", actions: false });
  chart.querySelector("svg").setAttribute("aria-label", picture.querySelector("img").alt);
  picture.append(chart);
  picture.classList.add("interactive");
}

// A chart is compiled as it nears the window, so that a long page opens at once.
const nearby = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      nearby.unobserve(target);
      makeInteractive(target).catch((error) => console.error(error));
    }
  },
  { rootMargin: "400px" },
);
for (const specification of document.querySelectorAll(".picture > script")) nearby.observe(specification.parentElement);

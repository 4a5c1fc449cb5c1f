// Gives each example of the reference a link that opens it, and follows the page's theme.

for (const example of document.querySelectorAll("pre")) {
  const scene = new URLSearchParams(example.dataset.scene);
  scene.set("script", example.textContent ?? "");
  const link = document.createElement("a");
  link.href = `./#${scene}`;
  link.className = "example";
  example.replaceWith(link);
  link.append(example);
}

try {
  document.documentElement.dataset.theme = localStorage.getItem("montel.theme") ?? "system";
} catch {
  // Storage is blocked, so the system's theme applies.
}

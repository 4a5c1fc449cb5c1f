// Starts the page, or says why this browser cannot run it.
import { loadModule, unsupportedReason } from "./module.js";

/** @param {string} message */
function refuse(message) {
  const startup = document.getElementById("startup");
  if (startup) {
    startup.textContent = message;
  }
}

// Java finds the files of this release, such as thumbnails, from here.
document.documentElement.dataset.release = new URL(".", import.meta.url).href;

const reason = unsupportedReason();
if (reason) {
  refuse(reason);
} else {
  try {
    await (await loadModule()).startPage();
  } catch (error) {
    refuse(`Montel could not start. Reload the page to try again. (${error})`);
    throw error;
  }
}

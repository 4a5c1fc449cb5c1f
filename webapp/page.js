// Starts the page, or says why this browser cannot run it.
import { loadModule, unsupportedReason } from "./module.js";

/** @param {string} message */
function refuse(message) {
  const startup = document.getElementById("startup");
  if (startup) {
    startup.textContent = message;
  }
}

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

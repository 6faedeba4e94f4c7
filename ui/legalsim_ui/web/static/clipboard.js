// Copies text, and says on the button whether that worked.
export async function copy(text, button) {
  try {
    if (navigator.clipboard) await navigator.clipboard.writeText(text);
    else copyOverPlainHttp(text);
    button.textContent = "Copied";
  } catch {
    button.textContent = "The browser refused to copy";
  }
}

// Browsers offer the clipboard object only over TLS or on loopback.
function copyOverPlainHttp(text) {
  const fill = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener("copy", fill, { capture: true });
  const isCopied = document.execCommand("copy");
  window.removeEventListener("copy", fill, { capture: true });
  if (!isCopied) throw new Error("not copied");
}

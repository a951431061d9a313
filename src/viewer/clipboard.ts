/** Puts text and its HTML form on the clipboard. Call it from a click. */
export async function copyRich({ plain, html }: { plain: string; html: string }): Promise<void> {
  let isCopied = false;
  // Unlike the Clipboard API, this leaves the HTML as it is, and works on pages without HTTPS.
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', plain);
    event.clipboardData?.setData('text/html', html);
    event.preventDefault();
    event.stopImmediatePropagation();
    isCopied = true;
  };
  window.addEventListener('copy', fill, true);
  try {
    document.execCommand('copy');
  } finally {
    window.removeEventListener('copy', fill, true);
  }
  if (isCopied) return;
  const parts = { 'text/plain': plain, 'text/html': html };
  const blobs = Object.entries(parts).map(([type, text]) => [type, new Blob([text], { type })]);
  await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
}

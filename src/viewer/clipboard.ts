/** Puts text, and any HTML form of it, on the clipboard. Call it from a click. */
export async function copyRich({ plain, html }: { plain: string; html?: string }): Promise<void> {
  const parts = Object.entries({ 'text/plain': plain, ...(html && { 'text/html': html }) });
  let isCopied = false;
  // Unlike the Clipboard API, this leaves the HTML as it is, and works on pages without HTTPS.
  const fill = (event: ClipboardEvent): void => {
    for (const [type, text] of parts) event.clipboardData?.setData(type, text);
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
  const blobs = parts.map(([type, text]) => [type, new Blob([text], { type })]);
  await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
}

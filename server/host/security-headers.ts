/** Any Zulip server: all of HTTPS, and plain HTTP on this machine. */
const SERVERS = "https: http://localhost:* http://*.localhost:* http://127.0.0.1:*";

/** The build also writes this into index.html, for hosts that send no headers. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "manifest-src 'self'",
  "font-src 'self'",
  "style-src 'self'",
  // KaTeX positions every glyph with a style attribute.
  "style-src-attr 'unsafe-inline'",
  `connect-src 'self' blob: ${SERVERS}`,
  `img-src 'self' blob: data: ${SERVERS}`,
  `media-src 'self' blob: ${SERVERS}`,
  "base-uri 'none'",
  "form-action 'self'",
].join("; ");

export const SECURITY_HEADERS = {
  // Browsers honour frame-ancestors only in a header.
  "Content-Security-Policy": `${CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`,
  "Cross-Origin-Opener-Policy": "same-origin",
  "Permissions-Policy": "geolocation=(), microphone=(), payment=(), usb=()",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "DENY",
};

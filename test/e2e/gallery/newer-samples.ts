/** Markup that the recorded Zulip 10 server did not produce, written from the API's description. */
const uploads = "/user_uploads/2/aa/key";
const thumbnails = "/user_uploads/thumbnail/2/aa/key";

export const newerSamples = [
  {
    name: "inline image",
    html: `<p>Before <img alt="a lantern" class="inline-image" data-original-content-type="image/png" data-original-dimensions="120x80" data-original-src="${uploads}/small.png" src="${thumbnails}/small.png/840x560.webp"> after.</p>`,
  },
  {
    name: "transcoded image",
    html: `<p><img alt="photo.heic" class="inline-image" data-original-dimensions="1200x800" data-original-src="${uploads}/photo.heic" data-transcoded-image="4032x3024.webp" src="${thumbnails}/photo.heic/840x560.webp"></p>`,
  },
  {
    name: "image being prepared",
    html: `<div class="message_inline_image"><a href="${uploads}/new.png" title="new.png"><img class="image-loading-placeholder" data-original-dimensions="300x160" src="/static/images/loading/loader-black.svg"></a></div>`,
  },
  {
    name: "image not on this device",
    html: `<div class="message_inline_image"><a href="${uploads}/missing.png" title="missing.png"><img data-original-dimensions="300x160" src="${thumbnails}/missing.png/840x560.webp"></a></div>`,
  },
  {
    name: "audio",
    html: `<p><audio controls preload="metadata" src="${uploads}/chime.wav" title="chime.wav"></audio></p>`,
  },
  {
    name: "link preview",
    html: `<p><a href="https://example.org/lanterns">https://example.org/lanterns</a></p>\n<div class="message_embed"><a class="message_embed_image" href="https://example.org/lanterns" style="background-image: url(&quot;/external_content/aa/bb&quot;)"></a><div class="data-container"><div class="message_embed_title"><a href="https://example.org/lanterns" title="Paper lanterns">Paper lanterns</a></div><div class="message_embed_description">How to cut, fold and glue a lantern that stands up to an autumn wind, with templates for three sizes and notes on choosing a wick that lasts the evening.</div></div></div>`,
  },
  {
    name: "Dropbox preview",
    html: `<p>The plans.</p>\n<div class="message_inline_ref"><a href="https://example.org/plans"><img src="/external_content/cc/dd"></a><div><div class="message_inline_image_title">Plans</div></div></div>`,
  },
  {
    name: "search matches",
    html: `<p>The <span class="highlight">wick</span> is <strong>shorter</strong> than a short fuse.</p>`,
    search: "short",
  },
  {
    name: "wide table",
    html: `<table><thead><tr><th></th>${"<th>Measurement</th>".repeat(9)}</tr></thead><tbody><tr><td>Wick</td>${"<td>4</td>".repeat(9)}</tr></tbody></table>`,
  },
];

/** Every control (`?controls`) and every kind of message content, for tests and for the eye. */
import { signal } from "@preact/signals";
import { render } from "preact";
import { Content } from "../../../app/content/content.tsx";
import { htmlToText } from "../../../app/content/text.ts";
import { useFirstPaint } from "../../../app/ui/first-paint.ts";
import { Overlays } from "../../../app/ui/overlays.tsx";
import recorded from "../../app/content/fixtures/rendered-content.json";
import { Controls } from "./controls.tsx";
import { newerSamples } from "./newer-samples.ts";

const samples = signal([...recorded, ...newerSamples]);
const calls = [];
const host = {
  origins: ["https://chat.example.com"],
  userId: 9,
  isInGroup: (id) => id === 45,
  mediaUrl: (url) => `/media${new URL(url).pathname}`,
  openUser: (id) => calls.push(["openUser", id]),
  download: (url, name) => calls.push(["download", url, name]),
};

const highlighter = (pattern) => (text) =>
  [...text.matchAll(new RegExp(pattern, "gi"))].map((hit) => [
    hit.index,
    hit.index + hit[0].length,
  ]);

function Samples() {
  useFirstPaint();
  return samples.value.map(({ name, html, search }) => (
    <article key={name} aria-label={name}>
      <h2 class="gallery-name">{name}</h2>
      <Content
        html={html}
        host={host}
        me={name.startsWith("/me") ? "Ben <Okafor>" : undefined}
        highlight={search && highlighter(search)}
      />
    </article>
  ));
}

Object.assign(window, { gallery: { calls, htmlToText, show: (list) => (samples.value = list) } });

addEventListener("DOMContentLoaded", () =>
  render(
    <>
      <main>
        <h1>Gallery</h1>
        {location.search === "?controls" ? <Controls /> : <Samples />}
      </main>
      <Overlays />
    </>,
    document.getElementById("app"),
  ),
);

import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { useFirstPaint } from "../ui/first-paint.ts";
import { Logo } from "../ui/logo.tsx";
import "./lobby.css";

interface LobbyProps {
  title: string;
  text?: ComponentChildren;
  footer?: ComponentChildren;
  children: ComponentChildren;
}

/** The whole page, for whatever comes before an account's own views. */
export function Lobby({ title, text, footer, children }: LobbyProps) {
  useFirstPaint();
  useEffect(() => {
    document.title = title.includes("Bulb") ? title : `${title} - Bulb`;
  }, [title]);
  return (
    <main class="lobby">
      <div class="lobby-column">
        <header class="lobby-head">
          <Logo size={64} />
          <h1 tabIndex={-1}>{title}</h1>
          {text && <p>{text}</p>}
        </header>
        <div class="lobby-card">{children}</div>
        {footer && <div class="lobby-foot">{footer}</div>}
      </div>
    </main>
  );
}

import { currentRoute } from "./current-route.ts";
import "./frame.css";
import { View } from "./views.tsx";

export function Frame() {
  const route = currentRoute.value;
  return (
    <div class="frame">
      <main class="frame-main">{route && <View route={route} />}</main>
    </div>
  );
}

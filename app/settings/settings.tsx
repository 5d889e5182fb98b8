export function Settings() {
  return <p>Bulb {BULB_VERSION}</p>;
}

export const SABOTAGES = {
  "resend without looking": {
    file: "sw/outbox/deliver.ts",
    from: "await once.find(attempt)",
    to: "undefined",
  },
  "store the cursor apart from its events": {
    file: "sw/sync/apply-events.ts",
    from: "session.races.noteEvents(events);",
    to: `$&
      await session.write((tx) => updateState(tx, "queue", (queue) => ({ ...queue, lastEventId })));`,
  },
  "trust old ranges after a register": {
    file: "sw/sync/apply-snapshot.ts",
    from: "await uncheckRanges(tx, seenId);",
    to: "",
  },
};

import { expect, test } from "vitest";
import { serves } from "../../../sw/model/host.ts";

test("a host serves the servers that it lists, and no other", () => {
  const host = { servers: ["https://chat.example.com"] };
  expect(serves(host, "https://chat.example.com")).toBe(true);
  expect(serves(host, "https://chat.example.co")).toBe(false);
  expect(serves({}, "https://chat.example.com")).toBe(false);
});

test("it serves its demo by either name of the loopback address", () => {
  const host = { demo: "http://127.0.0.1:9991" };
  expect(serves(host, "http://localhost:9991")).toBe(true);
  expect(serves(host, "http://localhost:9992")).toBe(false);
});

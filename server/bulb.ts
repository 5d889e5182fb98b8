import { describeError } from "../sw/api/errors.ts";
import { createHost, type HostEnvironment } from "./host/index.ts";
import { listen, type Listener } from "./listen.ts";
import type { Options } from "./options.ts";
import { StartError } from "./start-error.ts";

export interface Bulb {
  origin: string;
  hasDemo: boolean;
  stop(): Promise<void>;
}

/** Starts all that the command serves. @throws StartError */
export async function startBulb(options: Options, environment: HostEnvironment): Promise<Bulb> {
  const listener = await openPort(options.host, options.port, "--port");
  const demo = await startDemo(options);
  const host = createHost({ ...options, demo: demo?.origin ?? null }, environment);
  listener.serve(host.fetch);

  return {
    origin: listener.origin,
    hasDemo: demo !== undefined,
    async stop() {
      await listener.close();
      // The relay deletes its queues as it stops, so the demo must outlast it.
      await host.stop();
      await demo?.stop();
    },
  };
}

async function startDemo({ demo: mode, host, demoPort }: Options) {
  if (mode === "off") return undefined;
  const listener = await openPort(host, demoPort, "--demo-port");
  // Loaded only now, so that a relay for real servers does not carry it in memory.
  const { createDemo } = await import("./demo/index.ts");
  const demo = createDemo({ origin: listener.origin, mode });
  listener.serve((request) => demo.fetch(request));
  return {
    origin: listener.origin,
    async stop() {
      demo.stop();
      await listener.close();
    },
  };
}

async function openPort(host: string, port: number, flag: string): Promise<Listener> {
  try {
    return await listen(host, port);
  } catch (error) {
    switch ((error as NodeJS.ErrnoException).code) {
      case "EADDRINUSE":
        throw new StartError(`port ${port} is already in use; choose another with ${flag}`);
      case "EACCES":
        throw new StartError(`port ${port} needs more privileges; choose another with ${flag}`);
      default:
        throw new StartError(
          `cannot listen on --host ${JSON.stringify(host)}: ${describeError(error)}`,
        );
    }
  }
}

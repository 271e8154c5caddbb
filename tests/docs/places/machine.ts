import { afterAll, mock } from "bun:test";
import os from "node:os";
import type { Places } from "./place.ts";

const INTERFACES = {
  eth0: [{ family: "IPv4", address: "192.0.2.10" }],
  wg0: [{ family: "IPv4", address: "198.51.100.4" }],
};
// No test can choose the machine's interfaces, so these stand in for them throughout the file that imports this one.
mock.module("node:os", () => ({ ...os, networkInterfaces: () => INTERFACES }));

const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response("203.0.113.7\n") });
afterAll(() => void server.stop(true));

const machine = (files: Record<string, string>) => ({ isMachine: true, files });

export const MACHINE_PLACES: Places = {
  username: { varies: /[\w.-]+/ },
  hostname: { varies: /[\w-]+/ },
  os: machine({ "etc/os-release": "ID=debian\nVERSION_CODENAME=bookworm" }),
  cpu_arch: { varies: /(x64|arm)$/ },
  battery: machine({
    "sys/class/power_supply/BAT0/type": "Battery\n",
    "sys/class/power_supply/BAT0/uevent": "POWER_SUPPLY_CAPACITY=42\nPOWER_SUPPLY_STATUS=Discharging\n",
  }),
  memory_usage: machine({ "proc/meminfo": "MemTotal: 1000 kB\nMemFree: 380 kB\nMemAvailable: 380 kB\n" }),
  load: machine({ "proc/loadavg": "1.50 0.75 0.50 2/300 4567\n" }),
  localip: machine({
    "proc/net/route": "Iface\tDestination\neth0\t00000000\t010200C0\t0003\t0\t0\t0\t00000000\t0\t0\t0\n",
  }),
  ip: {},
  vpn_ip: {},
  public_ip: { keys: `endpoint = "${server.url.origin}"` },
  proxy: { env: { https_proxy: "http://gate.example:3128" } },
  netns: { ...machine({ "proc/self/ns/net": "" }), build: (box) => box.link("var/run/netns/blue", "proc/self/ns/net") },
};

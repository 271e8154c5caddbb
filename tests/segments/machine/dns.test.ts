import { afterAll, expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

const A = 1;
const TXT = 16;
const AAAA = 28;
const text = (value: string) => [value.length, ...Buffer.from(value)];
const RECORDS = {
  [A]: [[203, 0, 113, 7]],
  [AAAA]: [[0x20, 1, 0x0d, 0xb8, ...Array(11).fill(0), 7]],
  [TXT]: [text("edns0-client-subnet"), text("203.0.113.9")],
};
const asked: string[] = [];

function answer(query: Buffer) {
  const end = query.indexOf(0, 12) + 5;
  const label = query.toString("latin1", 13, 13 + query[12]).toLowerCase();
  asked.push(label);
  if (label === "silent") return undefined;
  const type = query.readUInt16BE(end - 4);
  const records = label === "absent" ? [] : RECORDS[type];
  const header = [query[0], query[1], 0x81, label === "absent" ? 0x83 : 0x80, 0, 1, 0, records.length, 0, 0, 0, 0];
  const answers = records.flatMap((data) => [0xc0, 12, 0, type, 0, 1, 0, 0, 0, 0, 0, data.length, ...data]);
  return Buffer.from([...header, ...query.subarray(12, end), ...answers]);
}

const server = await Bun.udpSocket({
  hostname: "127.0.0.1",
  socket: {
    data: (socket, query, port, address) => {
      const reply = answer(query);
      if (reply) socket.send(reply, port, address);
    },
  },
});
const web = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response("198.51.100.1") });
afterAll(() => {
  server.close();
  web.stop(true);
});

/** Both servers are always named, so that no default is ever asked. */
const asking = (label: string, more = "", methods = '"dns"') =>
  new Sandbox(`[public_ip]
    disabled = false
    methods = ${methods}
    endpoint = "${web.url}"
    dns_server = "127.0.0.1:${server.port}"
    dns_name = "${label}.test"
    ${more}`);

test.each([
  ["a", "203.0.113.7 "],
  ["aaaa", "2001:db8::7 "],
  ["txt", "203.0.113.9 "],
])("the address in a record of the kind %s is asked for once", async (record, expected) => {
  const box = asking(record, `dns_record = "${record}"`);
  expect([await box.render("$public_ip"), await box.render("$public_ip")]).toEqual([expected, expected]);
  expect(asked.filter((label) => label === record)).toHaveLength(1);
});

test("the next method is tried only when it is listed", async () => {
  expect(await asking("absent").render("$public_ip")).toBe("");
  expect(await asking("absent", "", '["dns", "web"]').render("$public_ip")).toBe("198.51.100.1 ");
  expect(await asking("unused", "", '["web", "dns"]').render("$public_ip")).toBe("198.51.100.1 ");
  expect(asked).not.toContain("unused");
});

test("a silent server is given up at the timeout", async () => {
  expect(await asking("silent", "timeout = 100").render("$public_ip")).toBe("");
});

test.each([
  ['methods = "dns"\ndns_server = "resolver.test"', "expected an IP address"],
  ['methods = "dig"', "one of web, dns"],
])("the slip in %j is named", (options, message) => {
  const box = new Sandbox(`[public_ip]\nendpoint = "${web.url}"\n${options}`);
  const { stdout, stderr } = box.prompt(["config", "check"]);
  expect(stdout + stderr).toContain(message);
});

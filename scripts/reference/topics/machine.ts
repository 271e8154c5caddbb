import { change, type Topic, turnOn } from "../topic.ts";

export const MACHINE: Topic = {
  file: "machine",
  title: "The machine and its network",
  introduction: "These segments show who and where you are, how busy the machine is, and how it is connected.",
  examples: {
    username: change("This shows your name in every shell.", "show_always = true", "me"),
    hostname: change("This shows the machine's name when you are not using SSH too.", "ssh_only = false", "@laptop"),
    os: turnOn("This names the system and its release.", 'symbol = ""\ntext = "$name( $codename)"', "Debian bookworm"),
    cpu_arch: turnOn(
      "This gives the usual architectures short names.",
      'aliases = { x86_64 = "x64", aarch64 = "arm", arm64 = "arm" }',
      "arch x64",
    ),
    battery: turnOn(
      "This shows the charge in yellow from 50 percent down, and in red from 15.",
      'display = [{ threshold = 15, style = "bold red" }, { threshold = 50, style = "yellow" }]',
      "battery 42%",
    ),
    memory_usage: turnOn(
      "This shows a percentage once half of the memory is in use.",
      'threshold = 50\ntext = "$ram_pct"',
      "ram 62%",
    ),
    load: turnOn("This adds the average over five minutes.", 'text = "$load1 $load5"', "load 1.50 0.75"),
    localip: turnOn("This shows the address when you are not using SSH too.", "ssh_only = false", "ip 192.0.2.10"),
    ip: turnOn(
      "This names the interface, and leaves its traffic out.",
      'text = "$interface $address"',
      "ip eth0 192.0.2.10",
    ),
    vpn_ip: turnOn("This names the tunnel, in place of its address.", 'text = "$interface"', "vpn wg0"),
    public_ip: turnOn("This asks for the address once an hour.", "cache_time = 3600000", "ip 203.0.113.7"),
    proxy: turnOn("This leaves the port out.", 'text = "($host)"', "proxy gate.example"),
    netns: turnOn("This names the namespace after a shorter word.", 'symbol = "ns "', "ns blue"),
  },
};

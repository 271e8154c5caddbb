// macOS ships stand-ins in /usr/bin for tools that it lacks. Without the tool behind it, one opens a window that offers
// to install it.
import { type Environment, homeFolder } from "../environment.ts";
import { isDirectory, isFile, readFolder, realPath, stat } from "../files/files.ts";
import { MIB } from "../limits.ts";

const DEVELOPER_TOOLS = `
  DeRez GetFileInfo ResMerger Rez SetFile SplitForks actool agvtool ar as asa bison bm4 c++ c++filt c89 c99 cc clang clang++
  clangd cmpdylib codesign_allocate cpp ctags ctf_insert desdp dsymutil dwarfdump dyld_info flex flex++ g++ gatherheaderdoc gcc
  gcov genstrings git git-receive-pack git-shell git-upload-archive git-upload-pack gm4 gnumake gperf hdxml2manxml
  headerdoc2html ibtool ictool indent install_name_tool ld lex libtool lipo lldb llvm-g++ llvm-gcc lorder m4 make mig nm nmedit
  objdump opendiff otool pagestuff pip3 python3 ranlib resolveLinks rpcgen sdef sdp segedit size sourcekit-lsp stapler strings
  strip swift swiftc unifdef unifdefall vtool xcdebug xcodebuild xcrun xcscontrol xcsdiagnose xctrace xed xml2man yacc
`;
const JAVA_TOOLS = `
  apt jar jarsigner java javac javadoc javah javap javaws jcmd jconsole jdb jdeps jimage jinfo jjs jlink jmap jpackage jps
  jrunscript jshell jstack jstat jstatd keytool rmic rmiregistry serialver
`;
/** The links that `xcode-select` makes, on newer and on older systems, and then where xcrun looks without one. */
const DEVELOPER_FOLDERS = [
  "/var/select/developer_dir",
  "/var/db/xcode_select_link",
  "/Applications/Xcode.app/Contents/Developer",
  "/Library/Developer/CommandLineTools",
];
const TOOL_FOLDERS = ["usr/bin", "Toolchains/XcodeDefault.xctoolchain/usr/bin"];
/** The size past which a program is not a stub. Real stubs are a fraction of it. */
const LARGEST_STUB = MIB;

function lists(tools: string, name: string): boolean {
  return tools.split(/\s+/).includes(name);
}

function developerFolder({ DEVELOPER_DIR }: Environment, root: string): string | undefined {
  // The variable may name Xcode.app itself.
  const chosen = DEVELOPER_DIR && [`${DEVELOPER_DIR}/Contents/Developer`, DEVELOPER_DIR];
  return (chosen || DEVELOPER_FOLDERS.map((place) => root + place)).find(isDirectory);
}

/**
 * The folders that hold the tools behind a stub, which are none when they are not installed. For a developer tool, the
 * last is the tool's own. Undefined for a program that is no stub. `root` is that of the file system.
 */
export function behindAppleStub(path: string, env: Environment, root = ""): string[] | undefined {
  const folder = `${root}/usr/bin/`;
  // A virtual environment's python is a link to one.
  const target = path.startsWith(folder) ? path : realPath(path);
  const name = target?.startsWith(folder) && target.slice(folder.length);
  if (!name || (stat(path)?.size ?? 0) > LARGEST_STUB) return undefined;
  if (lists(JAVA_TOOLS, name)) {
    const libraries = [root, homeFolder(env) ?? root].map((base) => `${base}/Library/Java/JavaVirtualMachines`);
    const chosen = env.JAVA_HOME && stat(`${env.JAVA_HOME}/bin/java`) ? [env.JAVA_HOME] : [];
    return [...chosen, ...libraries.filter((each) => readFolder(each)?.some((entry) => entry.name[0] !== "."))];
  }
  if (!lists(DEVELOPER_TOOLS, name)) return undefined;
  const developer = developerFolder(env, root);
  if (!developer) return [];
  // An upgrade of macOS can leave the folder without its tools.
  const bin = TOOL_FOLDERS.map((each) => `${developer}/${each}`).find((each) => isFile(`${each}/${name}`));
  return bin ? [developer, bin] : [];
}

/** The real git in place of its stub, which goes through xcrun and can take seconds after a boot. */
export function gitBehindStub(path: string, env: Environment, root = ""): string {
  const bin = behindAppleStub(path, env, root)?.at(-1);
  return bin ? `${bin}/git` : path;
}

import type { PropertySource } from './property-source';

const SYSTEM_PROPERTY =
  /^(java\.(home|version(\.date)?|vendor(\.url)?|io\.tmpdir|(class|library)\.path|class\.version|(vm|runtime|specification)\..+)|os\.(name|arch|version)|user\.(name|home|dir|country|language|timezone)|(file|path|line)\.separator|(file|native)\.encoding|catalina\.(home|base))$/;

/** Every shell sets these, and Spring finds a variable by its name in lower case too. */
const UNIVERSAL_VARIABLE = /^(home|path|user)$/i;

const COMMON_VARIABLE =
  /^(PWD|SHELL|LANG|TMPDIR|TEMP|TMP|HOSTNAME|LOGNAME|USERNAME|USERPROFILE|COMPUTERNAME|APPDATA|LOCALAPPDATA|JAVA_HOME)$/;

const SET_BY_BOOT = /^(random\..+|PID|spring\.application\.pid)$/;

/** What any machine supplies. Other variables count as unset: the result must not depend on who runs the check. */
export const machineSource: PropertySource = {
  properties: [],
  get: (key) =>
    SYSTEM_PROPERTY.test(key) || UNIVERSAL_VARIABLE.test(key) || COMMON_VARIABLE.test(key)
      ? { unknown: `\`${key}\` comes from the machine that runs the application` }
      : undefined,
};

/** `RandomValuePropertySource` and `ApplicationInfoPropertySource`. */
export const bootRuntimeSource: PropertySource = {
  properties: [],
  get: (key) => (SET_BY_BOOT.test(key) ? { unknown: `\`${key}\` is chosen at start-up` } : undefined),
};

/** The package's version, which the build writes in. */
declare const BULB_VERSION: string;

// The floor for start-up time: published with the settings of the real program, and doing nothing.
return 0;

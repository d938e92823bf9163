function [code, output] = system(command)
%SYSTEM Runs a command as MATLAB does for a user whose shell is tcsh.

    setenv('ZONOREACH_TEST_COMMAND', command);
    [code, output] = builtin('system', 'tcsh -f -c "$ZONOREACH_TEST_COMMAND"');
end

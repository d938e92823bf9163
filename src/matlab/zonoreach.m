function result = zonoreach(problem, varargin)
%ZONOREACH Reachable sets from a noisy log.
%   RESULT = ZONOREACH(PROBLEM) takes a struct with the keys of a problem file, or the name of such a file.
%   RESULT = ZONOREACH(PROBLEM, '--method', 'zonotope', '--out', 'report.html') adds options of "zonoreach run".
%   FOUND = ZONOREACH('validate', PROBLEM, 'holdOut', 0.25) tests the sets on part of the log, or on a 'heldOut' one.
%   CHOICE = ZONOREACH('init', DATA, 'steps', 10) tries models and methods on a log, and CHOICE.problem serves best.
%
%       p.data.trajectories = struct('x', x, 'u', u);      % a row for each time
%       p.noise.process.radius = [0.01 0.01];
%       p.initial = struct('c', [1; 1], 'G', 0.1 * eye(2));
%       p.input = struct('lower', -1, 'upper', 1);
%       p.steps = 10;
%       r = zonoreach(p);
%       plot(0:10, [r.lower(:, 1), r.upper(:, 1)])
%
%   RESULT has the fields of the result file, and also:
%       lower, upper   the hulls, with a row for each step from 0
%       sets           a cell for each step, with c and G, and with A and b if the set is constrained
%       safe           true only if a safety requirement was given, and the verdict is safe. What that is worth is
%                      in guarantee, which is 'statistical' under method calibrated
%       margin         with safe: the least distance to breaking it, its step and requirement
%
%   Errors have the identifier zonoreach:input, zonoreach:data or zonoreach:fault.
%   The engine is the one that the variable ZONOREACH names, or that came with this file, or that is on the PATH.

    scratch = tempname();
    mkdir(scratch);
    cleanup = onCleanup(@() removeFolder(scratch));
    if nargin > 1 && isText(problem) && any(strcmp(problem, {'validate', 'init'})) && ~isOption(varargin{1})
        result = ask(scratch, char(problem), varargin{:});
    else
        result = reach(scratch, problem, varargin{:});
    end
end

function result = reach(scratch, problem, varargin)
    answer = fullfile(scratch, 'result.json');
    if isstruct(problem)
        source = ['- <' quoted(written(scratch, problem))];
    else
        source = ['-- ' quoted(problem)];
    end
    options = cellfun(@(option) [quoted(option) ' '], varargin, 'UniformOutput', false);
    [code, message] = execute(scratch, ['run --out ' quoted(answer) ' ' options{:} source]);
    % Codes 1 and 4 come with a result: the verdict is not safe, or the sets overflowed.
    if ~any(code == [0 1 4]) || ~exist(answer, 'file')
        fail(code, message);
    end
    result = zonoreachDecode(readText(answer));
    warnOf(result.diagnostics.notes);
end

function reply = ask(scratch, kind, subject, varargin)
    if mod(numel(varargin), 2) ~= 0 || ~all(cellfun(@isText, varargin(1:2:end)))
        error('zonoreach:input', '%s: give pairs of a key and its value, such as ''steps'', 10.', kind);
    end
    if strcmp(kind, 'init')
        request.data = sectionOf(subject);
    elseif isstruct(subject)
        request = subject;
    else
        request.problem = subject;
    end
    for i = 1:2:numel(varargin)
        request.(char(varargin{i})) = varargin{i + 1};
    end
    if isfield(request, 'heldOut')
        request.heldOut = sectionOf(request.heldOut);
    end
    request.request = kind;
    answer = fullfile(scratch, 'result.json');
    [code, message] = execute(scratch, ['serve --stdio <' quoted(written(scratch, request)) ' >' quoted(answer)]);
    if code ~= 0
        fail(code, message);
    end
    reply = jsondecode(readText(answer));
    if strcmp(reply.status, 'error')
        fail(reply.error.code, reply.error.message);
    end
    warnOf(reply.notes);
end

function section = sectionOf(data)
    section = data;
    if isText(data)
        section = struct('file', char(data));
    end
end

function answer = isText(value)
    answer = ischar(value) || isa(value, 'string');
end

function answer = isOption(value)
    answer = isText(value) && strncmp(value, '-', 1);
end

function name = written(scratch, problem)
    name = fullfile(scratch, 'problem.json');
    writeText(name, zonoreachEncode(problem, 'problem', ''));
end

function [code, message] = execute(scratch, tail)
    messages = fullfile(scratch, 'messages.txt');
    command = [quoted(launcher()) ' ' tail ' 2>' quoted(messages)];
    if ~ispc()
        % MATLAB hands a command to the user's shell, and csh reads both redirections and quotes otherwise.
        script = fullfile(scratch, 'command.sh');
        writeText(script, command);
        command = ['/bin/sh ' quoted(script)];
    end
    [code, ~] = system(command);
    message = regexprep(strtrim(readText(messages)), '^error: (standard input( line \d+)?: )?', '', 'lineanchors');
end

function warnOf(notes)
    for i = 1:numel(notes)
        warning('zonoreach:note', '%s', notes{i});
    end
end

function command = launcher()
    home = fileparts(fileparts(fileparts(mfilename('fullpath'))));
    if ispc()
        candidates = {fullfile(home, 'zonoreach.cmd'), fullfile(home, 'bin', 'zonoreach.cmd')};
    else
        candidates = {fullfile(home, 'zonoreach'), fullfile(home, 'bin', 'zonoreach')};
    end
    candidates = [{getenv('ZONOREACH')}, candidates(cellfun(@isfile, candidates)), {'zonoreach'}];
    command = candidates{find(~cellfun(@isempty, candidates), 1)};
end

function text = quoted(value)
    if isnumeric(value)
        value = sprintf('%.17g', value);
    end
    value = char(value);
    if ~ispc()
        text = ['''' strrep(value, '''', '''\''''') ''''];
    elseif any(ismember(value, ['"%' char([10 13])]))
        error('zonoreach:input', 'Windows cannot pass %s to a command. Use a name without " and %%.', value);
    else
        text = ['"' value '"'];
    end
end

function fail(code, message)
    if code == 2
        error('zonoreach:input', '%s', message);
    elseif code == 3
        error('zonoreach:data', '%s', message);
    end
    error('zonoreach:fault', 'the engine ended with code %d. If it was not found, set ZONOREACH. %s', code, message);
end

function writeText(name, text)
    file = fopen(name, 'w');
    closing = onCleanup(@() fclose(file));
    fwrite(file, unicode2native(text, 'UTF-8'));
end

function text = readText(name)
    file = fopen(name, 'r');
    closing = onCleanup(@() fclose(file));
    bytes = fread(file, [1 Inf], '*uint8');
    text = '';
    if ~isempty(bytes)
        text = native2unicode(bytes, 'UTF-8');
    end
end

function removeFolder(folder)
    for name = {'problem.json', 'result.json', 'messages.txt', 'command.sh'}
        if isfile(fullfile(folder, name{1}))
            delete(fullfile(folder, name{1}));
        end
    end
    rmdir(folder);
end

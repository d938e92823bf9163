function result = zonoreach(problem, varargin)
%ZONOREACH Reachable sets from a noisy log.
%   RESULT = ZONOREACH(PROBLEM) takes a struct with the keys of a problem file, or the name of such a file.
%   RESULT = ZONOREACH(PROBLEM, '--method', 'zonotope', '--out', 'report.html') adds options of "zonoreach run".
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
    messages = fullfile(scratch, 'messages.txt');
    answer = fullfile(scratch, 'result.json');
    if isstruct(problem)
        request = fullfile(scratch, 'problem.json');
        writeText(request, zonoreachEncode(problem, 'problem', ''));
        source = ['- <' quoted(request)];
    else
        source = ['-- ' quoted(problem)];
    end
    options = cellfun(@(option) [quoted(option) ' '], varargin, 'UniformOutput', false);
    [code, ~] = system([quoted(launcher()) ' run --out ' quoted(answer) ' ' options{:} source ' 2>' quoted(messages)]);
    % Codes 1 and 4 come with a result: the verdict is not safe, or the sets overflowed.
    if ~any(code == [0 1 4]) || ~exist(answer, 'file')
        fail(code, messages);
    end
    result = zonoreachDecode(readText(answer));
    notes = result.diagnostics.notes;
    for i = 1:numel(notes)
        warning('zonoreach:note', '%s', notes{i});
    end
end

function command = launcher()
    home = fileparts(fileparts(fileparts(mfilename('fullpath'))));
    if ispc()
        candidates = {fullfile(home, 'bin', 'zonoreach.cmd')};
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

function fail(code, messages)
    message = regexprep(strtrim(readText(messages)), '^error: (standard input( line \d+)?: )?', '', 'lineanchors');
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
    for name = {'problem.json', 'result.json', 'messages.txt'}
        if isfile(fullfile(folder, name{1}))
            delete(fullfile(folder, name{1}));
        end
    end
    rmdir(folder);
end

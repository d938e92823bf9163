function result = zonoreachDecode(text)
%ZONOREACHDECODE The struct for a result file, with the hulls as matrices and the sets in CORA's layout.

    result = jsondecode(text);
    steps = result.steps;
    if ~iscell(steps)
        steps = num2cell(steps);
    end
    result.lower = cell2mat(cellfun(@(step) step.lower(:)', steps(:), 'UniformOutput', false));
    result.upper = cell2mat(cellfun(@(step) step.upper(:)', steps(:), 'UniformOutput', false));
    applied = steps(cellfun(@(step) isfield(step, 'input'), steps));
    if ~isempty(applied)
        result.input.lower = cell2mat(cellfun(@(step) step.input.lower(:)', applied(:), 'UniformOutput', false));
        result.input.upper = cell2mat(cellfun(@(step) step.input.upper(:)', applied(:), 'UniformOutput', false));
    end
    result.sets = {};
    if isfield(steps{1}, 'set')
        result.sets = cellfun(@(step) setOf(step.set), steps(:), 'UniformOutput', false);
    end
    result.safe = isfield(result, 'verdict') && strcmp(result.verdict, 'safe');
end

function out = setOf(fields)
    out.c = fields.center(:);
    out.G = reshape(fields.generators, [], numel(out.c))';
    if isfield(fields, 'A')
        a = fields.A;
        if isstruct(a)
            a = sparse(a.row + 1, a.column + 1, a.value, a.size(1), a.size(2));
        end
        out.A = reshape(a, numel(fields.b), []);
        out.b = fields.b(:);
    end
end

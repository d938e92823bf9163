function text = zonoreachEncode(value, key, parent)
%ZONOREACHENCODE JSON for the value of a key.
%   jsonencode would round numbers, write NaN as an open bound, and flatten a matrix with one row or column. Only the
%   key tells such a matrix from a vector.

    if isa(value, 'string')
        value = cellstr(value);
        if isscalar(value)
            value = value{1};
        end
    end
    if ischar(value)
        text = jsonencode(value);
    elseif iscell(value)
        text = listed(cellfun(@(item) zonoreachEncode(item, '', key), value, 'UniformOutput', false));
    elseif isstruct(value) && (~isscalar(value) || strcmp(key, 'trajectories'))
        text = zonoreachEncode(num2cell(value), key, parent);
    elseif isstruct(value)
        members = cellfun(@(name) ['"' name '":' zonoreachEncode(value.(name), name, key)], ...
            fieldnames(value), 'UniformOutput', false);
        text = ['{' strjoin(members(:)', ',') '}'];
    elseif islogical(value) && isscalar(value)
        text = mat2str(value);
    elseif ~(isnumeric(value) || islogical(value)) || ~isreal(value) || ~ismatrix(value)
        error('zonoreach:input', '%s: must be a struct, a cell, a text or a real matrix.', key);
    elseif isempty(parent) && any(strcmp(key, {'x', 'u', 't'}))
        % In a logged run, NaN is a missing value.
        text = strrep(rowsOf(value), 'NaN', 'null');
    elseif isMatrixKey(key, parent) || ~(isvector(value) || isempty(value))
        text = rowsOf(value);
    elseif isscalar(value) && ~any(strcmp(key, {'states', 'inputs'}))
        text = numbers(value, '%.17g,');
    else
        text = ['[' numbers(value, '%.17g,') ']'];
    end
end

function answer = isMatrixKey(key, parent)
    answer = strcmp(parent, 'side') || any(strcmp(key, ...
        {'x', 'u', 'generators', 'G', 'A', 'B', 'C', 'D', 'K', 'H', 'directions', 'monomials'}));
end

function text = listed(items)
    text = ['[' strjoin(items(:)', ',') ']'];
end

function text = rowsOf(value)
    if isempty(value)
        text = listed(repmat({'[]'}, 1, size(value, 1)));
    else
        text = ['[' numbers(value.', ['[' repmat('%.17g,', 1, size(value, 2) - 1) '%.17g],']) ']'];
    end
end

function text = numbers(values, format)
    text = '';
    if ~isempty(values)
        text = sprintf(format, full(double(values)));
        text = regexprep(text(1:end - 1), {'Inf', 'NA'}, {'Infinity', 'NaN'});
    end
end

-- The variables of a stop, fetched as a tree.
local M = {}

local MAX_OPENED = 20 -- Of each scope's variables, how many have their children fetched.

---@class asciilaser.Variable A scope or a variable, as DAP has it.
---@field name string
---@field value? string
---@field variablesReference integer
---@field presentationHint? { attributes: string[] }
---@field parent? asciilaser.Variable
---@field children asciilaser.Variable[]

---Set `session.scopes`, unless the program moves first.
---@param session asciilaser.Session
---@param frame integer
---@param on_fetched fun()
function M.fetch(session, frame, on_fetched)
  local board, unanswered, scopes = session.board, 0, {}

  local function ask(command, arguments, on_answer)
    unanswered = unanswered + 1
    session.request(command, arguments, function(err, body)
      if err or session.board ~= board or not session.is_paused then
        return
      end
      on_answer(body[command])
      unanswered = unanswered - 1
      if unanswered == 0 then
        session.scopes = scopes
        on_fetched()
      end
    end)
  end

  local function open(variables, parent)
    for index, variable in ipairs(variables) do
      variable.parent, variable.children = parent, {}
      if variable.variablesReference > 0 and index <= MAX_OPENED then
        ask('variables', { variablesReference = variable.variablesReference }, function(children)
          variable.children = open(children, variable)
        end)
      end
    end
    return variables
  end

  ask('scopes', { frameId = frame }, function(answer)
    scopes = open(answer)
  end)
end

---@param variable asciilaser.Variable
---@return string value Without its other spellings and its sender.
function M.short_value(variable)
  return ((variable.value or ''):gsub('^(%-?%d+) %(0x.*', '%1'))
end

---@param variable asciilaser.Variable
---@return boolean
function M.has_origin(variable)
  local hint = variable.presentationHint
  return hint ~= nil and not vim.list_contains(hint.attributes, 'readOnly')
end

---@param variable asciilaser.Variable
---@return table arguments Of `al/origin`.
function M.question(variable)
  return { variablesReference = variable.parent.variablesReference, name = variable.name }
end

---@param variables asciilaser.Variable[]
---@return asciilaser.Variable[] found At any depth.
function M.with_origins(variables)
  local found = {}
  for _, variable in ipairs(variables) do
    vim.list_extend(found, M.has_origin(variable) and { variable } or {})
    vim.list_extend(found, M.with_origins(variable.children))
  end
  return found
end

return M

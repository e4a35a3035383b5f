{ The caller can reach each lock and is told how the routine ended, so it may be the one to leave it. }
unit Example;

interface

uses
  Classes, SyncObjs;

implementation

function HasWork(Guard: TCriticalSection; Jobs: TStrings): Boolean;
begin
  Guard.Enter;
  Result := Jobs.Count > 0;
  if Result then
    Exit;
  Guard.Leave;
end;

procedure Peek(Guard: TCriticalSection; Jobs: TStrings; out Found: Boolean);
begin
  Guard.Enter;
  Found := Jobs.Count > 0;
  if Found then
    Exit;
  Guard.Leave;
end;

function ThroughALocal(Guards: TList; Jobs: TStrings): Boolean;
var
  Guard: TCriticalSection;
begin
  Guard := TCriticalSection(Guards[0]);
  Guard.Enter;
  Result := Jobs.Count > 0;
  if Result then
    Exit;
  Guard.Leave;
end;

end.

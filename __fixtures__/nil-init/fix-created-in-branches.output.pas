{ The try moves up past a whole if or a whole conditional. }
program Example;

uses
  SysUtils, Rig;

function Chosen: TRes;
begin
  Result := nil;
  try
    if Flag(0) then
      Result := TRes.Create('plain')
    else
    begin
      Result := TRes.Create('tuned');
      Result.Work;
    end;
    Step('load');
  except
    Result.Free;
    raise;
  end;
end;

procedure InAnIf;
begin
  Chosen.Free;
end;

procedure InEachBuild;
var
  Seen, Pending: TRes;
begin
  Seen := nil;
  Pending := nil;
  try
    {$IFDEF EXTRA}
    Seen := TRes.Create('seen, extra');
    Pending := TRes.Create('pending, extra');
    {$ELSE}
    Seen := TRes.Create('seen');
    Pending := TRes.Create('pending');
    {$ENDIF}
    Pending.Work;
  finally
    Pending.Free;
    Seen.Free;
  end;
end;

begin
  Run('InAnIf', InAnIf);
  Run('InEachBuild', InEachBuild);
end.

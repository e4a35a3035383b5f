{ On the path that leaves early, the object is meant to live on. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

var Active: Boolean;
type TS = class function Start: Boolean; destructor Destroy; override; end;
function TS.Start: Boolean; begin Active := True; Result := Flag(0); end;
destructor TS.Destroy; begin Active := False; inherited; end;
procedure Go; var S: TS; begin S := TS.Create; if S.Start then Exit; S.Free; end;
procedure Subject;
begin
  Go; if Active then Step('on');
end;

begin
  Run('Subject', Subject);
end.

{ A field's destructor sets a global. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

var Active: Boolean;
type THook = class destructor Destroy; override; end;
TS = class H: THook; procedure Start; destructor Destroy; override; end;
destructor THook.Destroy; begin Active := False; inherited; end;
procedure TS.Start; begin H := THook.Create; Active := True; end;
destructor TS.Destroy; begin H.Free; inherited; end;
procedure Go; var S: TS; begin S := TS.Create; S.Start; end;
procedure Subject;
begin
  Go; if Active then Step('on');
end;

begin
  Run('Subject', Subject);
end.

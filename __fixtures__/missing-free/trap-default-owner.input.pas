{ The constructor finds an owner when it is given none. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TS = class(TWidget) constructor Create(O: TComponent); override; end;
constructor TS.Create(O: TComponent); begin if O = nil then O := MainOwner; inherited Create(O); end;
procedure Go; var S: TS; begin S := TS.Create(nil); S.Work; end;
procedure Subject;
begin
  Go; Step(IntToStr(MainOwner.ComponentCount));
end;

begin
  Run('Subject', Subject);
end.

{ A method's callee puts someone else's object in a field. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TOwn = class
  FItem: TRes;
  destructor Destroy; override;
  procedure Work;
end;
destructor TOwn.Destroy; begin FItem.Free; inherited; end;
procedure TOwn.Work; begin FItem.Work; end;
type TS = class(TOwn) procedure Init; procedure Load; end;
procedure TS.Init; begin FItem := SharedRes; end;
procedure TS.Load; begin Init; end;
procedure Subject; var S: TS; begin S := TS.Create; S.Load; end;

begin
  Run('Subject', Subject);
end.

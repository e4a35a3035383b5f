{ The holder gets someone else's object at the end of a chain of calls. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TOwn = class
  FItem: TRes;
  destructor Destroy; override;
  procedure Work;
end;
destructor TOwn.Destroy; begin FItem.Free; inherited; end;
procedure TOwn.Work; begin FItem.Work; end;
type TF = class(TOwn) function Named: TF; function Using(R: TRes): TF; end;
function TF.Named: TF; begin Result := Self; end;
function TF.Using(R: TRes): TF; begin FItem := R; Result := Self; end;
procedure Subject; var F: TF; begin F := TF.Create; F.Named().Using(SharedRes).Work; end;

begin
  Run('Subject', Subject);
end.

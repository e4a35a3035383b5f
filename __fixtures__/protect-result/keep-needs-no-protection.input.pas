{ Something else frees these results, or nothing can raise. }
program Example;

uses
  SysUtils, Rig;

type
  TSpan = record
    Width: Integer;
    constructor Create(AWidth: Integer);
  end;

constructor TSpan.Create(AWidth: Integer);
begin
  Width := AWidth;
end;

function AnInterface: IService;
begin
  Result := TService.Create;
  Result.Work;
end;

function ARecord: TSpan;
begin
  Result := TSpan.Create(1);
  Step('measure');
end;

function Owned: TWidget;
begin
  Result := TWidget.Create(MainOwner);
  Result.Work;
end;

function HandedOver: TRes;
begin
  Result := TRes.Create('item');
  KeepAndWork(Result);
end;

function NotNew: TRes;
begin
  Result := SharedRes;
  Result.Work;
end;

function PlainFields(Number: Integer): TRes;
begin
  Result := TRes.Create('item');
  Result.Tag := Number;
end;

function AlreadyProtected: TRes;
begin
  Result := TRes.Create('item');
  try
    Result.Work;
  except
    FreeAndNil(Result);
    raise;
  end;
end;

procedure Subject;
begin
  AnInterface;
  ARecord;
  Owned;
  HandedOver;
  NotNew;
  PlainFields(1).Free;
  AlreadyProtected.Free;
end;

begin
  Run('Subject', Subject);
end.

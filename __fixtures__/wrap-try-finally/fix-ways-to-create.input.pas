{ A new object need not come from a constructor named Create. }
program Example;

uses
  SysUtils, Rig;

type
  TJournal = class(TRes)
    constructor Open(const Path: string);
  end;

  TBox<T> = class(TRes)
    Content: T;
  end;

  TResClass = class of TRes;

constructor TJournal.Open(const Path: string);
begin
  inherited Create(Path);
end;

procedure NamedConstructor;
var
  Journal: TJournal;
begin
  Journal := TJournal.Open('journal');
  Journal.Work;
  Journal.Free;
end;

procedure GenericClass;
var
  Box: TBox<Integer>;
begin
  Box := TBox<Integer>.Create('box');
  Box.Content := Box.Size;
  Box.Free;
end;

procedure ClassReference;
var
  Kind: TResClass;
  Item: TRes;
begin
  Kind := TJournal;
  Item := Kind.Create('item');
  Borrow(Item);
  FreeAndNil(Item);
end;

procedure Factory;
var
  Item: TRes;
begin
  Item := NewRes('item');
  Item.Work;
  Item.Free;
end;

procedure CastFactory;
var
  Item: TObject;
begin
  Item := NewRes('item') as TObject;
  TRes(Item).Work;
  Item.Free;
end;

procedure WithStatement;
begin
  with TRes.Create('item') do
  begin
    Tag := 1;
    Work;
    Free;
  end;
end;

procedure Ownerless;
var
  Widget: TWidget;
begin
  Widget := TWidget.Create(nil);
  Widget.Work;
  Widget.Free;
end;

begin
  Run('NamedConstructor', NamedConstructor);
  Run('GenericClass', GenericClass);
  Run('ClassReference', ClassReference);
  Run('Factory', Factory);
  Run('CastFactory', CastFactory);
  Run('WithStatement', WithStatement);
  Run('Ownerless', Ownerless);
end.
